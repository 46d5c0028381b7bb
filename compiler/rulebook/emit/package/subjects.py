"""Finds the products that a table's cell names, for both the package and `rulebook product`."""

from rulebook.language.products.row_subjects import RowSubjects, subjects_of_row
from rulebook.model.parameters.parameter import ParameterCell, ParameterSetting

_NONE = RowSubjects(())
_REPEAT = RowSubjects(("-*",))  # the parameter that `params` lists it under answers for it


def is_given_elsewhere(setting: ParameterSetting, cell: ParameterCell) -> bool:
    """Tell whether the cell repeats a figure that another parameter answers for.

    A row of text never counts so: `params` gives only its figures, and it may have none.
    """
    is_row_of_text = bool(setting.headings) and not setting.column and not setting.shared
    return cell.is_repeat and not is_row_of_text


def subjects_of_cell(setting: ParameterSetting, cell: ParameterCell) -> RowSubjects:
    if is_given_elsewhere(setting, cell):
        return _REPEAT
    record = cell.record
    if not record:
        key = cell.key or ((cell.value.text,) if cell.value.text else ())
        return subjects_of_row((), (), key, ()) if key else _NONE
    found = subjects_of_row(setting.headings, record.cells, cell.key, record.groups)
    # Only the list of securities pairs codes, and only in a row that is in no doubt.
    return (
        found if not found.same or (cell.value.text and not record.caveats) else RowSubjects(found.subjects)
    )
