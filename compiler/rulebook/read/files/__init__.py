"""Opens a file's container within the limits that all readers share.

`markup` parses XML and HTML, and `office_package` unpacks Word files and workbooks.
"""
