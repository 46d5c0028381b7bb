# The theme has no options of its own.
{}
