"""Applies a user's overrides, which are temporary measures that came with no redline."""

from collections.abc import Collection, Iterator, Mapping
from datetime import date
from decimal import Decimal, InvalidOperation

from msgspec.structs import replace

from rulebook.align.figures.rows import add_renamed_keys
from rulebook.model.answers.queries import format_time_of_day
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.books.compiled_book import entry_at
from rulebook.model.findings.caveat import OMITTED, Attested, Caveat, Ground
from rulebook.model.findings.finding import Finding, Severity, report
from rulebook.model.parameters.parameter import Parameter, ParameterCell, ParameterSetting, Shape, Value
from rulebook.model.phrase import Phrase, say
from rulebook.model.settings import Override
from rulebook.parameters.tables.band_checks import band_covers
from rulebook.parameters.values.continued import ContinuedParameter, PlaceInUse
from rulebook.parameters.values.timelines import keep_only_changes

_CALLED_OFF = "override-called-off"


def apply_overrides(
    book: ConsolidatedBook, parameters: list[Parameter], routes: Mapping[str, ContinuedParameter]
) -> tuple[list[Parameter], list[Finding]]:
    """Return the parameters with all overrides applied, and the findings on those.

    Each period starts and ends with a version. Where periods overlap, the later decision holds. An override
    of a name in `routes` holds for the figure that the name gives in each version.
    """
    result, findings = list(parameters), list[Finding]()
    if not book.settings.overrides:
        return result, findings
    index = {name: at for at, p in enumerate(parameters) for name in (p.name, *p.aliases)}
    for override in sorted(book.settings.overrides, key=lambda override: override.on):
        route, at = routes.get(override.name), index.get(override.name)
        if not route and at is not None:
            route = ContinuedParameter(parameters[at], [PlaceInUse(at, range(len(book.states)), {})])
        amended = _report_amendments(book, route.printed, override) if route else {}
        amended |= _report_called_off(book, override)
        places_in_use = route.places_in_use if route else []
        taken = [
            _override_place(book, parameters, result, in_use, override, amended) for in_use in places_in_use
        ]
        if any(taken):
            findings += amended.values()
        else:
            message = say(
                "The override of {} has no effect: the book has no such figure.", _subject_of(override)
            )
            findings.append(
                report("stale-decision", Severity.WARNING, message, book.id, key=_key_of(override))
            )
    return result, findings


def _override_place(
    book: ConsolidatedBook,
    printed: list[Parameter],
    result: list[Parameter],
    in_use: PlaceInUse,
    override: Override,
    amended: dict[date, Finding],
) -> bool:
    """Apply the override at one place, changing `result`, and tell whether it had any effect."""
    override = replace(
        override, key={in_use.key_names.get(key, key): text for key, text in override.key.items()}
    )
    changed = _override_parameter(book, result[in_use.at], override, amended, in_use.versions)
    if changed:
        result[in_use.at] = changed
        for other, same in _find_second_names(printed, in_use.at, override):
            result[other] = (
                _override_parameter(book, result[other], same, amended, in_use.versions) or result[other]
            )
    return changed is not None


def _find_second_names(
    parameters: list[Parameter], at: int, override: Override
) -> Iterator[tuple[int, Override]]:
    """Yield the override under the figure's other name, which it has in a column of mostly words.

    Only printed figures are compared, since all parameters of a cell have the same place for a lack.
    """
    places = {
        place
        for setting in parameters[at].settings.values()
        if (key := _find_key(setting, override)) is not None
        for cell in setting.cells
        if _has_key(cell, key) and not cell.value.lack
        for place in cell.places
    }
    for index, other in enumerate(parameters if places else ()):
        if index == at or other.provision_id != parameters[at].provision_id:
            continue
        keys = (
            zip(s.key_names, c.key, strict=True)
            for s in other.settings.values()
            for c in s.cells
            if not places.isdisjoint(c.places) and not c.value.lack
        )
        if (own := next(keys, None)) is not None:
            yield index, replace(override, name=other.name, key=dict(own))


def _report_called_off(book: ConsolidatedBook, override: Override) -> dict[date, Finding]:
    if override not in book.settings.called_off:
        return {}
    message = say(
        "The override of {} cites a notice that is called off, withdrawn or removed.", _subject_of(override)
    )
    finding = report(_CALLED_OFF, Severity.WARNING, message, book.id, key=_key_of(override))
    return {date.min: finding}


def _subject_of(override: Override) -> str | Phrase:
    return (
        say("{} for {}", override.name, ", ".join(override.key.values())) if override.key else override.name
    )


def _key_of(override: Override) -> str:
    return f"{override.name} {sorted(override.key.items())} {override.first_day}"


def _is_in_force(override: Override, version: Version) -> bool:
    return override.first_day <= version.start and (
        override.last_day is None or version.start <= override.last_day
    )


def _find_versions_knowing(book: ConsolidatedBook, override: Override) -> set[int]:
    """Return the versions that were believed on or after the day of the decision."""
    later = (number for day, number in book.knowledge if day > override.on)
    known = {version.number for version in (*book.versions, *book.timeline(override.on))}
    for number in later:
        while number is not None and number not in known:
            known.add(number)
            number = book.states[number].parent
    return known


def _override_parameter(
    book: ConsolidatedBook,
    parameter: Parameter,
    override: Override,
    amended: dict[date, Finding],
    versions: Collection[int],
) -> Parameter | None:
    """Return the parameter with the override in these versions, or None if it has no effect.

    From each day of `amended` on, the override is in doubt unless that finding is accepted.
    """
    # By the id of the setting that it replaces, and the number of its caveats.
    changed: dict[tuple[int, int], ParameterSetting | None] = {}
    open_since = {day: found for day, found in amended.items() if not book.settings.accepts(found.id)}
    sample = next(
        (s for s in reversed(parameter.settings.values()) if s.cells), ParameterSetting(lack=OMITTED)
    )

    keys, knowing = (
        _find_keys_in_history(parameter, override),
        _find_versions_knowing(book, override).intersection(versions),
    )

    def setting_in(version: Version) -> ParameterSetting:
        setting = entry_at(parameter.settings, book, version) or ParameterSetting(lack=OMITTED)
        doubts = tuple(
            Caveat(Ground.OVERRIDE_CALLED_OFF if f.code == _CALLED_OFF else Ground.OVERRIDE_AMENDED, f.key)
            for day, f in open_since.items()
            if day <= version.start
        )
        key = id(setting), len(doubts)
        holds = version.number in knowing and _is_in_force(override, version)
        if holds and key not in changed:
            changed[key] = _override_setting(setting, sample, parameter.shape, override, keys, doubts)
        return (holds and changed[key]) or setting

    settings = keep_only_changes(book, range(len(book.states)), setting_in)
    return replace(parameter, settings=settings) if any(changed.values()) else None


def _parse_number(text: str) -> Decimal | None:
    try:
        return number if (number := Decimal(text)).is_finite() else None
    except InvalidOperation:
        return None


def _format_value(override: Override, unit: str) -> str:
    number = _parse_number(override.value)
    return format_time_of_day(number) if unit == "time" and number is not None else override.value


def _has_key(cell: ParameterCell, key: tuple[str, ...]) -> bool:
    def is_same(given: str, own: str) -> bool:
        return given.casefold() == own.casefold() or (
            _parse_number(given) is not None and _parse_number(given) == _parse_number(own)
        )

    if any(len(own) == len(key) and all(map(is_same, key, own)) for own in cell.all_keys):
        return True
    if not (key and cell.band) or (number := _parse_number(key[-1])) is None:
        return False
    return band_covers(cell.band, number) and all(map(is_same, key[:-1], cell.key))


def _find_key(setting: ParameterSetting, override: Override) -> tuple[str, ...] | None:
    """Return the override's key by the keys' names, or by their order if a pointer has renamed them."""
    if override.key.keys() == set(setting.key_names):
        return tuple(override.key[name] for name in setting.key_names)
    if rows := _find_rows_by_partial_key(setting, override):
        return rows[0] if len(rows) == 1 else None
    is_renamed = len(override.key) == len(setting.key_names) and override.key.keys().isdisjoint(
        setting.key_names
    )
    return tuple(override.key.values()) if is_renamed else None


def _find_rows_by_partial_key(setting: ParameterSetting, override: Override) -> list[tuple[str, ...]]:
    """Return the rows that fit where the table has gained a key. The override holds if there is one."""
    if not (override.key and override.key.keys() < set(setting.key_names)):
        return []
    given = [(setting.key_names.index(name), text.casefold()) for name, text in override.key.items()]
    return [cell.key for cell in setting.cells if all(cell.key[at].casefold() == text for at, text in given)]


def _find_keys_in_history(parameter: Parameter, override: Override) -> set[tuple[str, ...]]:
    """Return each key that the override's row has had, since a row can be renamed or gain a group."""
    cells = (
        cell
        for setting in parameter.settings.values()
        if (key := _find_key(setting, override)) is not None
        for cell in setting.cells
        if _has_key(cell, key)
    )
    return add_renamed_keys({cell.key for cell in cells if not cell.band}, parameter.settings.values())


def _find_row_key(
    setting: ParameterSetting, override: Override, keys: set[tuple[str, ...]]
) -> tuple[str, ...] | None:
    own = [cell.key for cell in setting.cells if cell.key in keys]
    return own[0] if len(own) == 1 else _find_key(setting, override)


def _override_setting(
    setting: ParameterSetting,
    sample: ParameterSetting,
    shape: Shape,
    override: Override,
    keys: set[tuple[str, ...]],
    doubts: tuple[Caveat, ...],
) -> ParameterSetting | None:
    """Return the setting with the override's value, or None if it has no place for it."""
    key, number = (
        _find_row_key(setting if setting.cells else sample, override, keys),
        _parse_number(override.value),
    )
    if key is None and doubts and (rows := _find_rows_by_partial_key(setting, override)):
        doubted = (
            replace(cell, value=replace(cell.value, caveats=(*cell.value.caveats, *doubts)))
            if cell.key in rows
            else cell
            for cell in setting.cells
        )
        return replace(setting, cells=tuple(doubted))
    if key is None or number is None or shape.is_listing:
        return None
    cells = list(setting.cells) if setting.status.has_value or shape is Shape.FIGURE else []
    at = next((at for at, cell in enumerate(cells) if _has_key(cell, key)), None)
    known = (
        cells[at] if at is not None else next((cell for cell in sample.cells if _has_key(cell, key)), None)
    )
    if known is None and (shape is Shape.BANDS or not sample.cells):
        return None
    like = (known or sample.cells[0]).value
    caveats = (Caveat(Ground.DECIDED, _key_of(override), say("overridden, {}", override.credit)), *doubts)
    source = like.source if at is not None else None
    value = Value(
        number,
        None,
        _format_value(override, like.unit),
        like.unit,
        like.comparator,
        (),
        source,
        like.notes if known else (),
        like.zone,
        like.per if known else None,
        override,
        like.translated_notes if known else None,
        caveats=caveats,
    )
    places = next((cell.places for cell in setting.cells if _has_key(cell, key)), ())
    cell = replace(known, value=value, places=places) if known else ParameterCell(value, key)
    cells = [*cells, cell] if at is None else [*cells[:at], cell, *cells[at + 1 :]]
    if shape is Shape.FIGURE:
        return ParameterSetting(
            setting.provision, (cell,), column=setting.column, heads=setting.heads, caveats=caveats
        )
    if setting.status.has_value:
        return replace(setting, cells=tuple(cells))
    other_rows = Attested(caveats=setting.caveats, lack=setting.lack)
    return ParameterSetting(setting.provision, (cell,), sample.key_names, other_rows, caveats=caveats)


def _report_amendments(
    book: ConsolidatedBook, parameter: Parameter, override: Override
) -> dict[date, Finding]:
    """Return by day a finding for each amendment that changes the figure while it is overridden."""
    keys = _find_keys_in_history(parameter, override)

    def printed_in(version: Version | None) -> Value | None:
        setting = entry_at(parameter.settings, book, version)
        key = _find_row_key(setting, override, keys) if setting else None
        if not setting or key is None:
            return None
        return next((c.value for c in setting.cells if _has_key(c, key)), None)

    def describe_change(version: Version) -> tuple[Phrase, Value | None] | None:
        setting = parameter.settings[version.number]
        if not _find_row_key(setting, override, keys) and _find_rows_by_partial_key(setting, override):
            return say("that key fits several rows. The override holds for none of them"), None
        was_known = (
            version.start == override.first_day and version.known is not None and version.known <= override.on
        )
        if not version.effective or version.parent is None or was_known:
            return None
        old, new = printed_in(book.states[version.parent]), printed_in(version)
        if old is None or (
            new
            and (old.number, old.comparator, old.candidates) == (new.number, new.comparator, new.candidates)
        ):
            return None
        if new:
            return say("an amendment makes it {}. The override still holds", new.printed), new
        return say("an amendment removes it. The override still holds"), None

    findings = {}
    for version in (book.states[number] for number in parameter.settings if number < book.trunk_length):
        if not (_is_in_force(override, version) and (news := describe_change(version))):
            continue
        day = version.start.isoformat()
        value = _format_value(override, news[1].unit if news[1] else "")
        message = say("{} is overridden with {}, but from {} {}.", _subject_of(override), value, day, news[0])
        provision, key = parameter.settings[version.number].provision, f"{_key_of(override)} {version.start}"
        source = news[1].source if news[1] else None
        findings[version.start] = report(
            "override-amended", Severity.WARNING, message, book.id, provision, source=source, key=key
        )
    return findings
