"""An open PDF, with what the reading of a page must know of the whole file."""

import pypdfium2

from rulebook.read.pdf.streams import may_have_layers


class PdfFile(pypdfium2.PdfDocument):  # type: ignore[misc]
    def __init__(self, data: bytes) -> None:
        super().__init__(data)
        self.may_have_layers = may_have_layers(data)
        self.open_index = 0  # one page is open at a time
        # With this, PDFium draws the fields that a form has left to its viewer. It runs no scripts.
        self.init_forms()

    def get_page(self, index: int) -> pypdfium2.PdfPage:
        self.open_index = index
        return super().get_page(index)
