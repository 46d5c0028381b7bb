// Says a value's unit, and what it is counted per, in German. The build writes values in English.
"use strict";

Rulebook.units = (() => {
  // The German singular, and after a stroke the plural. Nouns that are not here stay as they are.
  const NOUNS = `nanosecond=Nanosekunde/Nanosekunden, microsecond=Mikrosekunde/Mikrosekunden,
    millisecond=Millisekunde/Millisekunden, second=Sekunde/Sekunden, minute=Minute/Minuten, hour=Stunde/Stunden,
    day=Tag/Tage, trading day=Handelstag/Handelstage, business day=Geschäftstag/Geschäftstage, week=Woche/Wochen,
    month=Monat/Monate, season=Saison, quarter=Quartal/Quartale, half-year=Halbjahr, year=Jahr/Jahre,
    times=Mal, cent=Cent/Cent, point=Punkt/Punkte, index point=Indexpunkt/Indexpunkte, tick=Tick/Ticks,
    decimal place=Nachkommastelle/Nachkommastellen, tonne=Tonne/Tonnen, gram=Gramm/Gramm, ounce=Unze/Unzen,
    troy ounce=Feinunze/Feinunzen, barrel=Barrel/Barrel, litre=Liter/Liter, metre=Meter/Meter,
    square metre=Quadratmeter/Quadratmeter, cubic metre=Kubikmeter/Kubikmeter,
    account=Konto, bond=Anleihe/Anleihen, cancellation=Stornierung, case=Fall,
    certificate=Zertifikat, client=Kunde/Kunden, connection=Anschluss, contract=Kontrakt/Kontrakte,
    contract side=Kontraktseite, departure=Abflug, device=Gerät/Geräte, entry=Eingabe, execution=Ausführung,
    exercise=Ausübung, group=Gruppe, instrument=Instrument, invoice=Rechnung, isin=ISIN, issue=Emission,
    issuer=Emittent, leg=Leg, licence=Lizenz, licensee=Lizenznehmer, line=Leitung, listing=Notierung,
    location=Standort, lot=Lot/Lots, member=Mitglied, message=Nachricht/Nachrichten, order=Auftrag/Aufträge,
    page=Seite, partial execution=Teilausführung, participant=Teilnehmer, passenger=Fluggast, person=Person,
    port=Port, position=Position, product=Produkt, quote=Quote/Quotes, report=Meldung, request=Anfrage/Anfragen,
    security=Wertpapier, session=Sitzung, share=Aktie/Aktien, side=Seite, terminal=Terminal, trade=Trade/Trades,
    trader=Händler, transaction=Transaktion/Transaktionen, underlying=Basiswert, unit=Einheit/Einheiten,
    user=Nutzer/Nutzer, violation=Verstoß, asset class=Anlageklasse, data feed=Datenfeed,
    licensee group=Lizenznehmergruppe, website=Website`;
  const GERMAN = new Map(
    NOUNS.split(/,\s+/).flatMap((entry) => {
      const [english, ...forms] = entry.split(/[=/]/);
      return forms.map((form, at) => [english + "s".repeat(at), form]);
    }),
  );
  const noun = (english) => GERMAN.get(english) || english;
  const UNIT = /(?<=\d\u00a0)[a-z]+(?: (?!per )[a-z]+)?/g;
  const counted = (words) => words.replace(/[a-z].*/, noun); // "1000 shares"

  /** `6 months` gives `6 Monate`. A cell's words, which are in quotes, stay. */
  function inGerman(shown) {
    if (shown.startsWith("“")) return shown;
    const [amount, per] = shown.split(/(?<=^| )per /);
    return amount.replace(UNIT, noun) + (per ? `je ${per.split(" and ").map(counted).join(" und ")}` : "");
  }

  const say = (shown) => (Rulebook.state.language === "de" ? inGerman(shown) : shown);

  /** An element's values, whose English is kept for the next switch. */
  function translate(element) {
    for (const node of element.childNodes) {
      if (node.nodeType === Node.TEXT_NODE) node.data = say((node.english ??= node.data));
      else if (node.matches("small")) translate(node);
    }
    return element;
  }

  return { inGerman, say, translate };
})();
