# Danish, in the terms of SODB. It is model-written, and no signalling engineer has reviewed it.
# en.yaml describes the format. A text that is not here is printed in English.

protocol:
  Test protocol: Prøveprotokol
  Factory acceptance of a level-crossing controller:
    Fabriksafprøvning af styreenhed til automatisk sikret overkørsel
  page {page} of {pages}: side {page} af {pages}
  revision {revision}: revision {revision}
  serial number {serial}: serienummer {serial}
  'SHA-256 of record.json: {sum}': 'SHA-256 af record.json: {sum}'
  Contents: Indhold
  Document number: Dokumentnummer
  Revision: Revision
  Customer: Kunde
  Order: Ordre
  Unit: Enhed
  Serial number: Serienummer
  Firmware version: Firmwareversion
  Operator: Operatør
  Witnesses: Vidner
  Site: Anlæg
  Plan: Prøveplan
  Started: Påbegyndt
  Last attempt: Seneste forsøg
  '* Given when this was printed; the record does not hold it.':
    '* Oplyst ved udskrivningen; det står ikke i prøvejournalen.'
  type test: typeprøve
  routine test: rutineprøve
  endurance test: langtidsprøve
  Verdict: Resultat
  of the type test: Resultatet gælder typeprøven.
  of the routine test, which does not take the place of the type test:
    Resultatet gælder rutineprøven, som ikke træder i stedet for typeprøven.
  of the plan named above, and of no other: Resultatet gælder alene den ovennævnte prøveplan.
  Requirements: Krav
  Cases: Prøver
  Failed: Ikke bestået
  Failed, and waived: Ikke bestået, men dispenseret
  Not covered: Ikke dækket
  Duration: Varighed
  '{train} of train time in {wall}, on the real clock': '{train} togtid på {wall}, i sand tid'
  '{train} of train time in {wall}, on the virtual clock':
    '{train} togtid på {wall}, i simuleret tid'
  'CALIBRATION NOT KNOWN: no due date is on record for: {roles}.':
    'KALIBRERING UKENDT: ingen kalibreringsfrist er oplyst for: {roles}.'
  none: ingen
  None.: Ingen.
  yes: ja
  no: nej
  '{low} to {high}': '{low} til {high}'
  Punch list: Mangelliste
  No finding is open.: Der er ingen åbne mangler.
  Open findings, by requirement and cause. The figures are the worst.:
    Åbne mangler, ordnet efter krav og årsag. Tallene er de ringeste, der blev målt.
  No.: Nr.
  Requirement: Krav
  Finding: Mangel
  Expected: Forventet
  Observed: Konstateret
  Margin: Margen
  'In {n} cases: {ids}': ['I 1 prøve: {ids}', 'I {n} prøver: {ids}']
  Not judged in full, which no waiver mends: Ikke fuldt bedømt, hvilket ingen dispensation afhjælper
  Action: Afhjælpning
  Owner: Ansvarlig
  Date: Dato
  Waivers: Dispensationer
  A waived finding is still a failure to meet the requirement.:
    Kravet er stadig ikke opfyldt, selv om der er dispenseret for manglen.
  'Waiver {number}: {reference}': 'Dispensation {number}: {reference}'
  every case: alle prøver
  Applies to: Gælder for
  Accepted by: Godkendt af
  Reason: Begrundelse
  It accepts no finding of this run.: Den dækker ingen mangel i denne afprøvning.
  'Waived: {reference}.': 'Dispenseret: {reference}.'
  Attempts: Forsøg
  The unit was tested once.: Enheden er afprøvet én gang.
  Attempt {number}: Forsøg {number}
  Played: Udført
  '{n} cases': ['1 prøve', '{n} prøver']
  '{what}: from {old} to {new}': '{what}: fra {old} til {new}'
  Changed: Ændret
  Nothing that the rig records.: Intet, som prøvestanden registrerer.
  Verdict after it: Resultat derefter
  'What it found in the cases that were played again later:':
    'Mangler i de prøver, som siden blev gentaget:'
  Signatures: Underskrifter
  Tested by: Afprøvet af
  Witnessed by: Overværet af
  Approved by: Godkendt af
  For the customer: For kunden
  Name and company: Navn og virksomhed
  Signature: Underskrift
  The signatures are for the verdict {verdict} ({plan}), with the caveats on the front page and what this protocol lists as open, waived, not verified or not covered, and for the record whose checksum is at the foot of each page. The command “rig verify” prints the checksum of a stored record.:
    Underskrifterne gælder resultatet {verdict} ({plan}) med forbeholdene på forsiden og det, som protokollen anfører som åbent, dispenseret, ikke verificeret eller ikke dækket, samt den prøvejournal, hvis kontrolsum står nederst på hver side. Kommandoen ”rig verify” viser kontrolsummen for en gemt prøvejournal.
  What was tested, and with which files: Prøveemne og anvendte filer
  Controller: Styreenhed
  Firmware file: Firmwarefil
  Test program: Prøveprogram
  its file is not on record: filen findes ikke i prøvejournalen
  Flashed image: Indlæst firmware
  did not start or end: blev ikke startet eller afsluttet
  exit status {n}: returkode {n}
  Flashed with: Indlæst med
  Its output: Udskrift herfra
  The end of its output: Slutningen af udskriften
  Instruments and calibration: Instrumenter og kalibrering
  The record names no rack and no instrument.:
    Prøvejournalen nævner hverken I/O-rack eller instrumenter.
  Role: Funktion
  Make: Fabrikat
  Identity: Identifikation
  Calibrated: Kalibreret
  Due: Frist
  NO DATE: INGEN DATO
  OVERDUE: OVERSKREDET
  not given: ikke oplyst
  'Guarded (ILAC-G8): a measurement passes only if all of its interval is inside the limit, and fails only if all of it is outside.':
    'Med sikkerhedsbånd (ILAC-G8): En måling godkendes kun, hvis hele dens interval ligger inden for grænsen, og afvises kun, hvis hele intervallet ligger udenfor.'
  'Simple acceptance: the middle of a measurement''s interval is judged.':
    'Simpel accept: Midten af målingens interval bedømmes.'
  Decision rule and site values: Beslutningsregel og anlægsværdier
  Decision rule: Beslutningsregel
  Edges that the bench cannot put in order, up to {n} s.:
    Signalskift, hvis rækkefølge prøvestanden ikke kan afgøre, op til {n} s.
  Simultaneous: Samtidighed
  '{count} at {period_ms} ms: mean {mean_ms} ms, longest {longest_ms} ms, {late} late':
    '{count} a {period_ms} ms: middel {mean_ms} ms, længst {longest_ms} ms, {late} for sent'
  Scans: Aflæsninger
  Tolerances: Tolerancer
  'These values are set by the site file, not by the rulebook:':
    'Disse værdier er fastsat i anlægsfilen og ikke i regelsættet:'
  Deviations from the rulebook: Fravigelser fra regelsættet
  The site declares none.: Der er ikke angivet nogen for anlægget.
  Under each requirement is the worst measurement of each kind in the whole run. The margin is from its worst end to the limit. Cases are those written for the requirement; a failure counts from any case.:
    Under hvert krav står den ringeste måling af hver art i hele afprøvningen. Margenen regnes fra målingens ringeste ende til grænsen. Antallet af prøver er dem, der er skrevet til kravet; en mangel tæller, uanset hvilken prøve der fandt den.
  ID: Id
  Clause: Afsnit
  Check: Kontrol
  Worst measurement: Ringeste måling
  Limit: Grænse
  The figures are under Site design.: Tallene står under Anlæggets projektering.
  'Must not happen, and was not seen: {events}.': 'Må ikke forekomme og blev ikke set: {events}.'
  Cases, step by step: Prøverne trin for trin
  Times count from the start of the scenario. A line marked “Rig” is what the rig did. The others are the checks of the requirements that the case was written for, and any that did not pass. A check that was made several times shows its worst result; one without a time was watched for as long as it applied.:
    Tiderne regnes fra forløbets start. En linje mærket ”Stand” er det, prøvestanden gjorde. De øvrige er kontrollerne af de krav, prøven er skrevet til, samt enhver kontrol, der ikke blev bestået. En kontrol, der er udført flere gange, vises med sit ringeste resultat; en kontrol uden tidspunkt er overvåget, så længe den gjaldt.
  Time: Tid
  Step or check: Trin eller kontrol
  Rig: Stand
  '{title}: {n} more variants':
    ['{title}: yderligere 1 variant', '{title}: yderligere {n} varianter']
  'Scenario {number}:': 'Forløb {number}:'
  'The steps are not known: {name} cannot be read.': 'Trinnene kendes ikke: {name} kan ikke læses.'
  '{n} further checks passed.':
    ['Yderligere 1 kontrol er bestået.', 'Yderligere {n} kontroller er bestået.']
  … and {n} more trains and events.: … og yderligere {n} tog og hændelser.
  'No train and no order: the crossing is left at rest.':
    'Intet tog og ingen betjening: Overkørslen står i normalstilling.'
  passes the activation point at {time}: passerer tændestedet ved {time}
  stands for {time}: holder i {time}
  does not come to the road: når ikke frem til vejen
  is at the road at {time}: når vejen ved {time}
  clears it at {time}: er fri af den ved {time}
  'Train: {train}, {does}': 'Tog: {train}, {does}'
  Exemptions: Fritagelser
  Exemption: Fritagelse
  Terms, and what it lifted: Vilkår og berørte krav
  '{ground}. From: {start}. Until: {end}.': '{ground}. Fra: {start}. Indtil: {end}.'
  Single faults: Enkeltfejl
  'What the controller did: [{usual}] worked as usual, {letters}, [{unknown}] could not be seen. An empty cell was not played.':
    'Styreenhedens reaktion: [{usual}] virkede som normalt, {letters}, [{unknown}] kunne ikke ses. Et tomt felt er ikke afprøvet.'
  Input and fault: Indgang og fejl
  The controller {did}.: Styreenheden {did}.
  worked as usual: virkede som normalt
  'latent: it has this level throughout a passage':
    'latent: indgangen har dette niveau under hele togpassagen'
  Site design: Anlæggets projektering
  The record has no results for the site's design.:
    Prøvejournalen har ingen resultater for anlæggets projektering.
  Worked out from the site file, whatever the controller does.:
    Beregnet ud fra anlægsfilen, uafhængigt af styreenheden.
  Figure: Størrelse
  Required: Krævet
  Actual: Faktisk
  Observations: Iagttagelser
  Hazards that the rulebook allows. They do not count in the verdict.:
    Farer, som regelsættet tillader. De indgår ikke i resultatet.
  'Times seen: {n}, first in {case}': ['Set én gang, i {case}', 'Set {n} gange, først i {case}']
  Not verified, or inconclusive: Ikke verificeret eller uafklaret
  Every requirement in the matrix has a verdict.: Alle krav i oversigten er bedømt.
  Not covered by this run: Ikke dækket af denne afprøvning
  Every requirement that applies was covered.: Alle gældende krav er dækket.
  Not applicable: Ikke relevant
  Why: Årsag
  'In part: {reason}': 'Delvis: {reason}'
  Failures: Mangler med tidsdiagrammer
  One case for each failed requirement, with diagrams for at most {n} cases; report.html has them all. A bar means 1, and its pale end the time in which an edge is in doubt. Blue rows go to the controller; those that stayed at rest are left out. The dashed line marks the check.:
    Én prøve for hvert krav, der ikke er bestået, med diagrammer for højst {n} prøver; report.html har dem alle. En bjælke betyder 1, og dens lyse ende er den tid, hvor signalskiftet er usikkert. Blå rækker går til styreenheden; de, der forblev i hvile, er udeladt. Den stiplede linje markerer kontrollen.
  'No diagram: {name} cannot be read.': 'Intet diagram: {name} kan ikke læses.'
  'No diagram: the protocol has {n} already.': 'Intet diagram: Protokollen har allerede {n}.'
  The case has several scenarios, and the check is of one of them.:
    Prøven har flere forløb, og kontrollen hører til et af dem.
  '{row} failed in {some} of {n} cases.':
    ['{row} er ikke bestået i {some} af 1 prøve.', '{row} er ikke bestået i {some} af {n} prøver.']
  Batch summary: Serieoversigt
  Units: Enheder
  Firmware: Firmware
  Folder: Mappe
  Least: Mindst
  Median: Median
  Greatest: Størst
  Worst verdict: Ringeste resultat
  '{n} runs': ['1 afprøvning', '{n} afprøvninger']
  'Spread: {site}, {plan}': 'Spredning: {site}, {plan}'
  'Outliers: {site}, {plan}': 'Afvigende enheder: {site}, {plan}'
  Outliers are looked for only among {n} units or more.:
    Afvigende enheder søges kun blandt mindst {n} enheder.
  No unit stands out.: Ingen enhed skiller sig ud.
  Each unit has its own protocol.: Hver enhed har sin egen prøveprotokol.
  Method and records: Metode og prøvejournaler
  A unit's figure is its measurement nearest to the limit, or its median where there are two limits, in the cases in which every unit has one. The margin is the least of all. An outlier (*) is further from the median than the scatter of the units and the uncertainty of the measurement explain. It does not count in the verdict.:
    En enheds værdi er dens måling nærmest grænsen, eller dens median, hvor der er to grænser, i de prøver, hvor alle enheder har en måling. Margenen er den mindste af alle. En afvigende enhed (*) ligger længere fra medianen, end enhedernes spredning og måleusikkerheden kan forklare. Det indgår ikke i resultatet.
  'LEFT OUT: {folder} is of the order {order}.': 'UDELADT: {folder} hører til ordre {order}.'
  'UNFINISHED: the run in {folder} has no record.':
    'UAFSLUTTET: Afprøvningen i {folder} har ingen prøvejournal.'
  'DOES NOT VERIFY: nothing is taken from {folder}: {cause}':
    'KONTROLSUM STEMMER IKKE: Intet er medtaget fra {folder}: {cause}'
  orders: ordrer
  sites: anlæg
  plans: prøveplaner
  firmware: firmware
  benches: prøvestande
  'MIXED {what}: {groups}.': 'FORSKEL I {what}: {groups}.'
  'NO SERIAL NUMBER: {folders}.': 'INTET SERIENUMMER: {folders}.'
  'SERIAL NUMBER REPEATED: {serial} is in {folders}. Each run counts in the verdict, and only the latest in a spread.':
    'SERIENUMMER GENTAGET: {serial} findes i {folders}. Hver afprøvning indgår i resultatet, men kun den seneste i spredningen.'
  stops for good: standser og bliver holdende
  of the cases that were selected, and not of the whole plan:
    Resultatet gælder de valgte prøver og ikke hele prøveplanen.

verdicts:
  pass: bestået
  fail: ikke bestået
  inconclusive: uafklaret
  not verified: ikke verificeret
  not covered: ikke dækket
  error: prøvefejl
  skipped: ikke udført
  incomplete: ufuldstændig
  waived: ikke bestået, dispenseret
  pass with waivers: bestået med dispensationer
  partial pass: delprøve bestået
  partial pass with waivers: delprøve bestået med dispensationer
  unfinished: uafsluttet
  does not verify: kontrolsum stemmer ikke

caveats:
  'SIMULATED: no real controller was tested': 'SIMULERET: ingen virkelig styreenhed er afprøvet'
  PARTIAL RUN: DELVIS AFPRØVNING
  CALIBRATION OVERDUE: KALIBRERINGSFRIST OVERSKREDET
  RECORD UNCHECKED: PRØVEJOURNAL IKKE KONTROLLERET
  FIRMWARE CHANGED: FIRMWARE ÆNDRET
  'SIMULATED: no real controller was tested.': 'SIMULERET: Ingen virkelig styreenhed er afprøvet.'
  'SIMULATED: the reference controller ran, and not the flashed image.':
    'SIMULERET: Det var referencestyreenheden, der kørte, og ikke den indlæste firmware.'
  'NOT APPLICABLE: {x}. The report gives what in the site or the harness is the reason.':
    'IKKE RELEVANT: {x}. Årsagen i anlægget eller klemmeplanen er anført under Ikke relevant.'
  parts of {x}: dele af {x}
  'ENDURANCE: {x} This plan leaves the other rows to a type test.':
    'LANGTIDSPRØVE: {x} Denne plan overlader de øvrige krav til en typeprøve.'
  It was not played.: Den blev ikke udført.
  '{n} trains in {n2} days without a restart, across {n3} wraps of 31- and 32-bit millisecond counters.':
    '{n} tog på {n2} døgn uden genstart, hen over {n3} overløb af 31- og 32-bit millisekundtællere.'
  'ROUTINE TEST: it is for a unit whose design and firmware have passed the type test.':
    'RUTINEPRØVE: Den er beregnet til en enhed, hvis konstruktion og firmware har bestået typeprøven.'
  'PLAN: the verdict is that of the lab''s plan ''{a}''.':
    'PRØVEPLAN: Resultatet gælder laboratoriets plan ''{a}''.'
  It leaves {x} ({x2}) to the type test.: Den overlader {x} ({x2}) til typeprøven.
  'PARTIAL: {n} cases that could run were not selected.':
    ['DELVIS: 1 prøve, der kunne udføres, blev ikke valgt.', 'DELVIS: {n} prøver, der kunne udføres, blev ikke valgt.']
  'PARTIAL: what else the site owes is not known: {r}':
    'DELVIS: Det vides ikke, hvilke andre prøver anlægget kræver: {r}'
  'PARTIAL: {n} of the selected cases were not run or not verified.':
    'DELVIS: {n} af de valgte prøver blev ikke udført eller ikke verificeret.'
  'PARTIAL: {n} of the cases ended in an error, and were not judged.':
    'DELVIS: {n} af prøverne endte med en prøvefejl og blev ikke bedømt.'
  'PARTIAL: the run did not end in good order.':
    'DELVIS: Afprøvningen blev ikke afsluttet på normal vis.'
  'TRIED AGAIN: {a} and {n} more had ended in an error: {r}':
    'FORSØGT IGEN: {a} og yderligere {n} var endt med en prøvefejl: {r}'
  'TRIED AGAIN: {a} had ended in an error: {r}': 'FORSØGT IGEN: {a} var endt med en prøvefejl: {r}'
  'RETESTED: attempt {n} played {x} at {d}. Changed: {l}. Reason: {r}':
    'OMPRØVNING: Forsøg {n} omfattede {x} den {d}. Ændret: {l}. Begrundelse: {r}'
  nothing on record: intet registreret
  'FIRMWARE CHANGED: {n} of the {n2} passed cases were played with an earlier firmware.':
    'FIRMWARE ÆNDRET: {n} af de {n2} beståede prøver er udført med en tidligere firmware.'
  '`rig run --retest DIR --all` plays every case again.':
    '`rig run --retest DIR --all` gentager alle prøver.'
  'FIRMWARE CHANGED: no pass stems from an earlier firmware.':
    'FIRMWARE ÆNDRET: Ingen bestået prøve stammer fra en tidligere firmware.'
  'PASSED WITH NOTHING CHANGED: {a} and {n} more failed and then passed, with the same firmware, files and checks.':
    'BESTÅET UDEN ÆNDRINGER: {a} og yderligere {n} fejlede først og bestod siden med samme firmware, filer og kontroller.'
  'PASSED WITH NOTHING CHANGED: {a} failed and then passed, with the same firmware, files and checks.':
    'BESTÅET UDEN ÆNDRINGER: {a} fejlede først og bestod siden med samme firmware, filer og kontroller.'
  Unless the reason tells of a repair, the fault may come and go.:
    Medmindre begrundelsen omtaler en reparation, kan fejlen være periodisk.
  'WAIVED: {x} of {s} ({r}, by {r2} on {s2}): {r3}':
    'DISPENSERET: {x} vedrørende {s} ({r}, godkendt af {r2} den {s2}): {r3}'
  'UNUSED WAIVER: {r}, by {r2} on {s}, matches no finding of {s2} in {a}.':
    'UBRUGT DISPENSATION: {r}, godkendt af {r2} den {s}, dækker ingen mangel vedrørende {s2} i {a}.'
  'CALIBRATION: that of the {x} was due on {s}.': 'KALIBRERING: Fristen for {x} udløb den {s}.'
  'UNCHECKED: SHA256SUMS does not vouch for the record, so it may have been edited.':
    'IKKE KONTROLLERET: SHA256SUMS dækker ikke prøvejournalen, som derfor kan være ændret.'
  'RESUMED: the run went on at {d}.': 'GENOPTAGET: Afprøvningen fortsatte den {d}.'
  JUDGED AGAIN at {s}, under the same site file.: BEDØMT PÅ NY den {s} efter samme anlægsfil.
  JUDGED AGAIN at {s}, under another site file.: BEDØMT PÅ NY den {s} efter en anden anlægsfil.
  What the cases expected, and what checks found that are not at hand, is taken over from the record {s}.:
    Prøvernes egne forventninger og resultaterne af kontroller, der ikke er til rådighed, er overtaget fra prøvejournalen {s}.
  'INCOMPLETE: the run was interrupted by {a}.': 'UFULDSTÆNDIG: Afprøvningen blev afbrudt af {a}.'
  'INCOMPLETE: the run was interrupted.': 'UFULDSTÆNDIG: Afprøvningen blev afbrudt.'
  'INCOMPLETE: no case was played.': 'UFULDSTÆNDIG: Ingen prøve blev udført.'
  'INCOMPLETE: {s} skipped itself.': 'UFULDSTÆNDIG: {s} sprang sig selv over.'
  'INCOMPLETE: pytest failed a test that is no case, or a strict xfail that passed.':
    'UFULDSTÆNDIG: pytest afviste en test, der ikke er en prøve, eller en streng xfail, som bestod.'
  'INCOMPLETE: an endurance run keeps one trace, and cannot be judged again.':
    'UFULDSTÆNDIG: En langtidsprøve gemmer kun én optagelse og kan ikke bedømmes på ny.'
  'INCOMPLETE: the cases were played by the earlier site''s {a}.':
    'UFULDSTÆNDIG: Prøverne er udført efter det tidligere anlægs {a}.'
  'INCOMPLETE: this site asks for {x} that the run did not play, such as {a}.':
    'UFULDSTÆNDIG: Anlægget kræver {x}, som ikke blev udført, f.eks. {a}.'
  'WARNING: {r}': 'ADVARSEL: {r}'
  '{n} case': '{n} prøve'
  '{n} cases': '{n} prøver'
  '{n} finding': '{n} mangel'
  '{n} findings': '{n} mangler'
  'LEFT TO THE TYPE TEST: all of {a}.': 'OVERLADT TIL TYPEPRØVEN: hele {a}.'
  'NOT TRIED: no case of this plan works {l}.':
    'IKKE AFPRØVET: Ingen prøve i denne plan påvirker {l}.'
  'INCOMPLETE: {a} has changed.': 'UFULDSTÆNDIG: {a} er ændret.'
  Attempt {n} was cut off, and its cases do not count.:
    Forsøg {n} blev afbrudt, og dets prøver tæller ikke.
  'INCOMPLETE: {a} failed in attempt {n}, and was not played again.':
    'UFULDSTÆNDIG: {a} blev ikke bestået i forsøg {n} og er ikke gentaget.'
  'Before attempt {n}: {x}': 'Før forsøg {n}: {x}'

reasons:
  firmware on the host draws no current to meter:
    firmware på pc'en trækker ingen strøm, der kan måles
  months of traffic need the virtual clock: måneders trafik kræver simuleret tid
  real barrier drives hear the controller past the rig's faults:
    virkelige bomdrev styres af styreenheden uden om prøvestandens fejl
  the rig cannot put a fault into a real barrier drive:
    prøvestanden kan ikke indføre fejl i et virkeligt bomdrev
  this bench has no supply that powers the controller:
    denne prøvestand har ingen strømforsyning, der forsyner styreenheden
  '{x}, and no operator is present': '{x}, og ingen operatør er til stede'
  '{s}: not wired, and the operator did not confirm':
    '{s}: ikke tilsluttet, og operatøren bekræftede ikke'
  '{s}: the scenario ended before the operator confirmed':
    '{s}: forløbet sluttede, før operatøren bekræftede'
  '{n} V is outside this bench''s 0 to {n2} V':
    '{n} V ligger uden for denne prøvestands 0 til {n2} V'
  not selected: ikke valgt
  it needs --plan {a}: det kræver --plan {a}
  'a long case: add --long': 'en lang prøve: tilføj --long'
  the suite has no case for it: der findes ingen prøve for kravet
  only a bench with real barrier drives can verify it:
    kun en prøvestand med virkelige bomdrev kan verificere det
  it needs a simulated bench: det kræver en simuleret prøvestand
  firmware on the host has no supply to vary:
    firmware på pc'en har ingen forsyning, der kan varieres
  this bench does not drive {s}: denne prøvestand styrer ikke {s}
  '{s} is not wired': '{s} er ikke tilsluttet'
  the run ended before it: afprøvningen sluttede forinden
  not provoked: ikke fremkaldt
  nothing in this case set off a check of it: intet i denne prøve udløste en kontrol af kravet
  'not verified: {x}': 'ikke verificeret: {x}'
  'not applicable: {x}': 'ikke relevant: {x}'
  its tolerance leaves no limit on {x}: tolerancen efterlader ingen grænse for {x}
  the site's timer 1 is too short for the trains of some cases:
    anlæggets tid 1 er for kort til togene i visse prøver
  the scenario ends before the time to be watched does:
    forløbet slutter før det tidsrum, der skal overvåges
  the time to be watched is empty, or outside the scenario:
    det tidsrum, der skal overvåges, er tomt eller ligger uden for forløbet
  the site has {x}: anlægget har {x}
  no box B1: ingen B1-kasse
  no lamp proving: ingen lampekontrol
  no remote indication: ingen fjernkontrol
  no fault lamp: ingen fejlmeldelampe
  no service switch: ingen serviceomskifter
  no mains monitor: ingen netkontrol
  no battery monitor: ingen batterikontrol
  the barrier drives are emulated, so their travel time is the rig's own:
    bomdrevene er emuleret, så gangtiden er prøvestandens egen
  '{s} is changed.': '{s} er ændret.'
  '{s} is missing.': '{s} mangler.'
  '{s} is without a checksum.': '{s} har ingen kontrolsum.'
  plan 'routine' leaves it to the type test: rutineprøven overlader det til typeprøven
  plan '{a}' leaves it to the type test: planen '{a}' overlader det til typeprøven
  the harness has a flasher outside the controller:
    klemmeplanen har en blinkgiver uden for styreenheden

equipment and files:
  'simulated: {x}': 'simuleret: {x}'
  the reference controller: referencestyreenheden
  a controller with the defect '{a}': en styreenhed med fejlen '{a}'
  firmware on the host: firmware på pc'en
  firmware on the host, {r}: firmware på pc'en, {r}
  '{x}, in `rig serve` at speed {n}': '{x}, i `rig serve` ved hastighed {n}'
  simulated, says the bench file: simuleret ifølge prøvestandsfilen
  rack: I/O-rack
  rack '{a}': I/O-rack '{a}'
  instrument: instrument
  supply: strømforsyning
  meter: måleinstrument
  site: anlæg
  bench: prøvestand
  harness: klemmeplan
  rolling stock: rullende materiel
  profile {a}: profil {a}
  waivers: dispensationer
  plan: prøveplan
  rig: prøveprogram
  cases: prøver
  checks: kontroller
  firmware: firmware
  firmware version: firmwareversion
  firmware image: firmwarefil
  '{a} has SHA-256 {a2}': '{a} har SHA-256 {a2}'
  its settings have SHA-256 {a}: dens indstillinger har SHA-256 {a}
  firmware on the host, {r} (under {n} V it is ended and then restarted; no voltage range or current is tested):
    firmware på pc'en, {r} (under {n} V afsluttes og genstartes den; hverken spændingsområde eller strøm er afprøvet)

figures:
  '{n} s': '{n} s'
  '{n} m': '{n} m'
  '{n} %': '{n} %'
  '{n} V': '{n} V'
  '{n} Ah': '{n} Ah'
  '{n} /min': '{n} /min'
  '{n} km/h': '{n} km/h'
  '{n} to {x}': '{n} til {x}'
  for {x}: i {x}
  at least {x}: mindst {x}
  at most {x}: højst {x}
  must be {x}: skal være {x}
  must not happen: må ikke forekomme
  not seen: ikke set
  not at all: slet ikke
  not known: ukendt
  not yet after {n} s: endnu ikke efter {n} s
  not yet after {n} s, when the trace ended: endnu ikke efter {n} s, da optagelsen sluttede
  '{x}, {x2}': '{x}, {x2}'
  '{x}; {x2}': '{x}; {x2}'
  '{x} {i}': '{x} {i}'
  '{x}.': '{x}.'
  '{s} ({x}) {x2}: {x3}': '{s} ({x}) {x2}: {x3}'
  site value: anlægsværdi
  '{x} with WSR': '{x} med WSR'
  '{s} judged, none exempted': '{s} bedømt, intet fritaget'
  '{s} judged, {s2} ({n} %) exempted': '{s} bedømt, {s2} ({n} %) fritaget'
  The duty to warn the road was lifted for {n2} of {n} detectable trains ({n3} %).:
    Pligten til at advare vejen var ophævet for {n2} af {n} detekterbare tog ({n3} %).
  The duty to warn the road was lifted for {n2} of 1 detectable train ({n3} %).:
    Pligten til at advare vejen var ophævet for {n2} af 1 detekterbart tog ({n3} %).
  'Situations: {n} of {n2} were reached: each change of an input, in each phase.':
    'Situationer: {n} af {n2} blev nået. En situation er ét skift på en indgang i én fase.'

site values:
  reaction_s: reaktionstid
  release_s: slukketid
  ready_s: tid til driftsklar efter indkobling
  timer_1_s: tid 1
  timer_2_s: tid 2
  flashes_per_minute: blinkfrekvens
  duty_percent: lysandel af et blink
  in_step_s: største forskydning mellem hvide blink
  bells_stop: hvornår klokkerne standser
  pick_up_spread_s: spredning i sporrelæernes tiltrækning
  bounce_s: længste kontaktprel
  shunt_loss_s: længste svigt i sporkortslutningen
  major_faults: store fejl
  barrier_supervision_s: overvågningstid for bomme
  supply_supervision_s: overvågningstid for detektorforsyning
  reserve_filaments: reservetråde
  motorist_s: bilisttid
  meet_wait_s: ventetid ved krydsning
  long_closure_s: tid til alarm for lang spærretid
  alarm_by: alarmen dannes af
  rearming_s: tid til genindkobling af tændefunktionen
  detector_fault_s: tid til visning af detektorfejl
  blocks_on_fault: blokerer efter fejl
  street_lights_s: varsel til gadesignalanlægget
  nominal_v: nominel forsyningsspænding
  range_v: spændingsområde
  battery_ah: batterikapacitet
  lacks: udstyr, som anlægget ikke har
  pre_warning_s: forringningstid
  barrier_travel_s: nedlukningstid
  securing_s: sikringstid
  release_detectors: detektorer i slukkeudstyret
  secured_at_degrees: bomvinkel for sikret, i grader
  marker_m: pilmærkeafstand
  release_circuit_m: længde af slukkeisolationen
  long_barrier_m: langbommens længde
  crossing_signal_m: overkørselssignalets afstand
  disorder_signal_m: uordenssignalets afstand
  release_reach_m: slukkeudstyrets udstrækning
  the tolerance of {a}: tolerancen for {a}
  It is above the reaction time, and so changes the rule.:
    Den overstiger reaktionstiden og ændrer dermed kravet.
  free: ikke foreskrevet
  release: slukning
  road light: vejsignal
  signal lamp: signallampe
  battery: batteri
  unsupervised: ikke overvåget
  every fault: enhver fejl
  reduced: reduceret
  controller: styreenheden
  remote centre: fjernstyringscentralen
  b1: B1-kasse
  lamp proving: lampekontrol
  remote indication: fjernkontrol
  mains monitor: netkontrol
  battery monitor: batterikontrol
  road_lights: vejsignalerne blinker
  flasher: blinkgiver
  barrier_lamps: bomlygter
  barrier_lamps_start: bomlygterne tænder
  motor_at_end: motorordre i endestilling
  activation_while_rising: tænding under oplukning
  secured_goes: sikret ophører
  secured_towards: sikret vises mod
  secured_after_b1: sikret efter tænding fra B1
  on_sight: ”stop og ryk frem” tillades
  b1_lamp_in_service: B1-tableauet med serviceomskifteren indkoblet
  lamps_watched: lamperne overvåges
  dark_barrier_lamp: en slukket bomlygte
  clearing_activation: den tænding, der ophæver en stor fejl
  odd_behaviour: fejl, som anlægsfilen ikke nævner
  together: samtidig
  in turn: skiftevis
  restarted: genstartes
  steady: fast lys
  flashing: blinkende
  with lights: med vejsignalerne
  with barriers: med bommene
  held: holdt
  dropped: afbrudt
  lower at once: straks nedlukning
  new pre warning: ny forringning
  train enters: når toget når slukkestedet
  both sides: begge sider
  the train: toget
  signals: signalerne
  box only: kun betjeningskassen
  whenever allowed: når det er tilladt
  when secured: når overkørslen er sikret
  flashes: blinker
  dark: slukket
  always: altid
  reported: meldt
  unreported: umeldt
  not secured: ikke sikret
  ignored: ignoreres
  back_release_past: stationer eller signaler før bagslukkestedet
  release_past_signal_m: slukkeudstyrets udstrækning forbi hovedsignalet
  longest_release_m: slukkeudstyrets største længde
  barrier_count: antal bomme
  hidden_dependence: skjult signalafhængighed
  own_sighting_m: hovedsignalets minimale synlighedsafstand

signals:
  c{n}.{x}: '{x}, overkørsel {n}'
  c{n}: overkørsel {n}
  t{n}: spor {n}
  t{n}.a: side a i spor {n}
  t{n}.b: side b i spor {n}
  t{n}.{a}.release: slukkested (spor {n}, {a})
  t{n}.{a}.signal: overkørselssignal (spor {n}, {a})
  t{n}.{a}.disorder: uordenssignal (spor {n}, {a})
  t{n}.{a}.announcement: formelding (spor {n}, {a})
  t{n}.a.{x}: '{x} (spor {n}, a)'
  t{n}.b.{x}: '{x} (spor {n}, b)'
  t{n}.release: slukkeisolation (spor {n})
  t{n}.wheel_sensor: hjulsensor (spor {n})
  t{n}.wsr_relay: WSR-relæ (spor {n})
  approach.contact: skinnekontakt
  approach.inner: indre tændedetektor
  approach.outer: ydre tændedetektor
  approach.out: tællepunkt for bagslukning
  counter.in: akseltæller, indtælling
  counter.out: akseltæller, udtælling
  signal.white: hvid lampe i overkørselssignal
  signal.yellow: gul lampe i overkørselssignal
  disorder.white: hvid lampe i uordenssignal
  disorder.yellow: gule lamper i uordenssignal
  disorder.yellow.{n}: gul lampe {n} i uordenssignal
  '{x}.intact': lampekontrol for {x}
  interlocking.on_sight: ”stop og ryk frem” tilladt
  interlocking.secured: sikret, til sikringsanlægget
  order.cut_out: ordre om udkobling af tændested
  order.cut_out_once: ordre om udkobling af tændested for ét tog
  order.early: ordre om tidlig tænding
  order.late: ordre om sen tænding
  platform.{n}.arrival_route: ankomsttogvej til perronspor {n}
  platform.{n}.entry_route: indkørselstogvej til perronspor {n}
  platform.{n}.exit_route: udkørselstogvej fra perronspor {n}
  platform.{n}.occupied: perronspor {n} besat
  route.asked: signal ønsket stillet
  route.emergency_release: nødopløsning af togvej
  route.locked: togvej fastlagt
  route.shunting: rangertogvej
  b{n}.on: B{n} ”tænd”
  b{n}.off: B{n} ”sluk”
  b{n}.lamp: B{n}-tableau
  b1.cut_out: B1 ”Afbrudt”
  b1.barriers_out: B1 ”U-bomme”
  b1.force_down: B1 tvangsnedlukning
  b1.force_up: B1 tvangsoplukning
  barrier.{n}: bom {n}
  barrier.{n}.down: bom {n} nede
  barrier.{n}.up: bom {n} oppe
  barrier.{n}.lower: nedlukningsordre til bom {n}
  barrier.{n}.raise: oplukningsordre til bom {n}
  barrier.{n}.hold: holdeordre til bom {n}
  barrier.{n}.lamp.{n2}: bomlygte {n2} på bom {n}
  road_light.{n}: vejsignal {n}
  bell: klokke
  loop.{n}: vejdetektorspole {n}
  loop.{n}.occupied: vejdetektorspole {n} besat
  loop.{n}.test: test af vejdetektorspole {n}
  battery.ok: batterikontrol
  mains.ok: netkontrol
  detection_supply.ok: kontrol af detektorforsyning
  detection_supply: detektorforsyningen
  filaments.ok: reservetrådskontrol
  fault_lamp: fejlmeldelampe
  service_switch: serviceomskifter
  status_led: statuslysdiode
  street_lights.first_message: første melding til gadesignalanlægget
  street_lights.second_message: anden melding til gadesignalanlægget
  remote.on: fjernordre ”tænd”
  remote.off: fjernordre ”sluk”
  remote.delayed_off: fjernordre om tidsforsinket slukning
  remote.same_closure: fjernordre om samme bomnedlukning
  remote.long_closure: alarm for lang spærretid
  remote.major_fault: melding om stor fejl
  remote.minor_fault: melding om lille fejl
  remote.out_of_normal: melding om ude af normalstilling
  log.s{n}: logmelding S{n}
  log.h{n}: logmelding H{n}
  log.timer_{n}: logmelding ”tid {n} startet”
  log.activated_by.b{n}: logmelding ”tænding fra B{n}”
  log.activated_by.{x}: logmelding ”tænding fra {x}”
  log.released_by.order: logmelding ”manuel slukning”
  log.released_by.passage: logmelding ”slukning ved togpassage”
  log.released_by.timer: logmelding ”slukning på tid”
  log.automatic: logmelding ”automatisk drift”
  log.barrier_lamps: logmelding ”bomlys tændt”
  log.battery_ok: logmelding ”batterikontrol”
  log.mains_ok: logmelding ”netkontrol”
  log.detection_ok: logmelding ”ej fejl i tænde- og slukkeudstyr”
  log.filaments_ok: logmelding ”ingen lamper på reservetråd”
  log.release_begun: logmelding ”opløsning indledt”
  log.{x}: logmelding for {x}
  lab.{s}: lab.{s}
  train at the road: tog på vejen
  main signal {s} at proceed: hovedsignal ({s}) viser ”kør”
  fault in {s}: fejl i {s}
  fault at {s}: fejl på klemme {s}
  strikes of {s}: slag fra {s}
  'exempt: {x}': 'fritaget: {x}'
  mains: netforsyningen
  approach.second: andet tændested
  approach.direction: retningsdetektor
  route.slow: togvej med lavere hastighed
  t{n}.{a}.repeater_signal: dubleret overkørselssignal (spor {n}, {a})
  repeater_signal.white: hvid lampe i dubleret overkørselssignal
  repeater_signal.yellow: gul lampe i dubleret overkørselssignal

steps:
  '{x} for {n} s': '{x}, i {n} s'
  '{x} at crossing-{n}': '{x} ved overkørsel {n}'
  '{x} (after the rise of {s})': '{x} (efter at {s} er gået til 1)'
  '{x} (after the fall of {s})': '{x} (efter at {s} er gået til 0)'
  '{x} (after the rise {n} of {s})': '{x} (efter {n}. skift til 1 af {s})'
  '{x} (after the fall {n} of {s})': '{x} (efter {n}. skift til 0 af {s})'
  FalseOccupation {s}: falsk besættelse af {s}
  LostShunt {s}: svigtende kortslutning i {s}
  StuckSensor {s}: '{s} hænger påvirket'
  DeadSensor {s}: '{s} giver ingen impulser'
  FalsePulse {s}: falsk impuls fra {s}
  MissedAxles {s} {n}: ['{s} overser 1 aksel', '{s} overser {n} aksler']
  Bounce {s}: kontaktprel på {s}
  VehicleOnLoop {s}: et køretøj holder på {s}
  DeadLoop {s}: '{s} er defekt'
  DetectionSupplyLoss: detektorforsyningen svigter
  DetectionSupplyLoss {s}: detektorforsyningen svigter, og {s} trækker sidst
  DarkLamp {s}: lampefejl i {s}
  ReserveFilament: en lampe brænder på reservetråd
  MainsFailure: netforsyningen svigter
  LowBattery: batterispændingen er lav
  SupplyVoltage {n}: forsyningen sættes til {n} V
  MeterCurrent: strømforbruget måles
  SlowBarrier {s} {n} s: '{s} får en gangtid på {n} s'
  StuckBarrier {s}: '{s} sidder fast'
  DisplacedBarrier {s}: '{s} skubbes ud af endestillingen'
  Switch {s}: '{s} indkobles'
  Press {s}: '{s} betjenes'
  Reset {s}: normalstilling med {s}
  SetSignal {s} {n}: '{s} sættes til {n}'
  SetSignal {s} {s2}: '{s} sættes til {s2}'
  TerminalLow {s}: indgangen {s} holdes lav
  TerminalHigh {s}: indgangen {s} holdes høj
  TerminalInverted {s}: indgangen {s} inverteres
  Route {s} 1: togvej fastlægges fra {s}
  Route {s} {n}: togvej fastlægges fra {s} via perronspor {n}
  EntryRoute {s} {n}: indkørselstogvej fra {s} til perronspor {n} fastlægges
  ShuntingRoute {s}: rangertogvej fastlægges fra {s}
  SignalAsked {s}: hovedsignalet på {s} ønskes stillet
  StuckRouteRelay {s}: togvejsrelæet på {s} hænger trukket
  a: side a
  b: side b
  '{x} from {s}, {n} km/h': '{x} fra {s}, {n} km/h'
  '{a} from {s}, {n} km/h': '{a} fra {s}, {n} km/h'
  '{x} + {x2}': '{x} + {x2}'
  '{n} x {x}': '{n} x {x}'
  container wagon: containervogn
  two-axle wagon: toakslet vogn
  track machine: arbejdskøretøj
  stuck low: fast lav
  stuck high: fast høj
  blip: kort puls
  rest: normalstilling
  lowering: nedlukning
  secured: sikret
  train on the road: tog på vejen
  reported a major fault: meldte stor fejl
  reported a minor fault: meldte lille fejl
  lit the fault lamp alone: tændte kun fejlmeldelampen
  closed the road with no train near: spærrede vejen uden tog i nærheden
  did not show the train secured: viste ikke sikret for toget
  had the road open for that train: havde vejen åben for toget
  stayed closed behind it: forblev lukket efter toget
  did not show a later train secured: viste ikke sikret for et senere tog
  SlowRoute {s} 1: togvej med lavere hastighed fastlægges fra {s}
  SlowRoute {s} {n}: togvej med lavere hastighed fastlægges fra {s} via perronspor {n}

checks:
  '''{x}'' interrupted': '''{x}'' afbrudt'
  time to '{x}': tid til '{x}'
  time to {x}: tid til {x}
  not {x}: ikke {x}
  '{x} and {x2}': '{x} og {x2}'
  '{x} or {x2}': '{x} eller {x2}'
  '{s} flashing': '{s} blinker'
  '{s} secured': '{s} viser sikret'
  barriers down: bomme nede
  barriers up: bomme oppe
  road closed: vejen spærret
  road open: vejen åben
  road lights flashing: vejsignalerne blinker
  road lights out: vejsignalerne slukket
  a barrier rising: en bom går op
  a white lamp lit: en hvid lampe lyser
  secured towards {s}: sikret mod {s}
  the case's own assertion: prøvens egen betingelse
  every other row, in the long run: alle øvrige krav ved langtidsdrift
  FU stuck up and nothing shows it: FU hænger trukket, uden at det vises
  FU stuck and a train arriving: hængende FU og et ankommende tog
  '{x} losing secured with the route': '{x} mister sikret sammen med togvejen'
  '{x} not secured with an exit route': '{x} viser ikke sikret med udkørselstogvej'
  K1 not dark while secured: K1 ikke slukket, mens overkørslen er sikret
  the B2 lamp: B2-tableauet
  a barrier lamp: en bomlygte
  a road light: et vejsignal
  a barrier lamp on at rest: en bomlygte lyser i normalstilling
  a road light on at rest: et vejsignal lyser i normalstilling
  a barrier let go during forced lowering: en bom slippes under tvangsnedlukning
  a barrier let go during forced raising: en bom slippes under tvangsoplukning
  a barrier not up at rest: en bom er ikke oppe i normalstilling
  a flashing lamp that burns steadily: en blinklampe viser fast lys
  a flashing yellow: gult lys blinker
  a lamp dark during forced lowering: en lampe er slukket under tvangsnedlukning
  a lamp not flashing while activated: en lampe blinker ikke, mens overkørslen er tændt
  a lamp or bell on after the "off" key: lampe eller klokke tændt efter nøglen ”Slukning”
  a lamp or bell on at rest: lampe eller klokke tændt i normalstilling
  a major fault cleared before an activation has worked:
    stor fejl ophævet før et fejlfrit tændeforløb
  a major fault reported without one: stor fejl meldt uden grund
  a minor fault reported without one: lille fejl meldt uden grund
  a message to the street lights at rest: melding til gadesignalanlægget i normalstilling
  a road light not flashing before all barriers are up:
    et vejsignal blinker ikke, før alle bomme er oppe
  a road light not flashing while activated: et vejsignal blinker ikke, mens overkørslen er tændt
  a signal with neither yellow nor white: et signal viser hverken gult eller hvidt lys
  a steady white: fast hvidt lys
  a train on an unwarned road after secured: tog på vejen uden advarsel, efter at sikret er vist
  a train on the road with the road not closed: tog på vejen, uden at den er spærret
  activation by a blocked rail contact: tænding fra en spærret skinnekontakt
  activation by a departing train: bagtænding fra et bortkørende tog
  activation by a train that was to wait: tænding fra et tog, der skulle vente
  activation in spite of a detector fault: tænding trods detektorfejl
  alarm: alarm
  barrier movement with "barriers out": bombevægelse i stillingen ”U-bomme”
  barrier travel: nedlukningstid
  bell at forced lowering: klokke ved tvangsnedlukning
  bell start: start af klokker
  bells ringing at rest: klokkerne ringer i normalstilling
  bells silent too soon: klokkerne standser for tidligt
  bells silent before the release: klokkerne standser før slukningen
  bells ringing with the barriers down: klokkerne ringer med bommene nede
  the striker pulled at rest: klokkehammeren trukket i normalstilling
  charge drawn without mains: ladning forbrugt uden netforsyning
  clearing of the major fault: ophævelse af stor fejl
  delay of the exit barriers: forsinkelse af udkørselsbommene
  delayed release: tidsforsinket slukning
  drop of the WSR relay: WSR-relæets frafald
  pick-up of the WSR relay: WSR-relæets tiltrækning
  fault lamp: fejlmeldelampe
  fault lamp dark while a fault is reported: fejlmeldelampen slukket, mens der meldes fejl
  fault lamp lit without a fault: fejlmeldelampen lyser uden fejl
  '{x} missing while the fault lasts': '{x} mangler, mens fejlen består'
  '{x} missing': '{x} mangler'
  '{x} without its cause': '{x} uden årsag'
  first message: første melding
  second message: anden melding
  flash duty: lysandel af et blink
  flash rate: blinkfrekvens
  forced lowering: tvangsnedlukning
  forced raising: tvangsoplukning
  last flash of secured after {x}: sidste blink for sikret efter {x}
  secured shown with {x}: sikret vist trods {x}
  secured given with {x}: sikret meldt trods {x}
  '{x} at crossing {n}': '{x} ved overkørsel {n}'
  a barrier not down: en bom, der ikke er nede
  an unlit barrier: en bom uden lys
  a major fault reported: meldt stor fejl
  a road light not flashing: et vejsignal, der ikke blinker
  a low supply and the road not closed: lav forsyningsspænding og åben vej
  dark {s}: lampefejl i {s}
  no exit route: manglende udkørselstogvej
  the delayed release ordered: ordre om tidsforsinket slukning
  the exit route cancelled: tilbagetaget udkørselstogvej
  the low battery: lav batterispænding
  the main switch turned: omstillet hovedafbryder
  the service switch on: indkoblet serviceomskifter
  the wheel sensor hit: påvirket hjulsensor
  the WSR relay still down: fortsat frafaldet WSR-relæ
  the loss of the detectors' supply: svigtende detektorforsyning
  the disagreement of {a}: uoverensstemmelse mellem {a}
  timer 1 run out: udløbet tid 1
  mains failure: netsvigt
  a lamp on its reserve filament: en lampe på reservetråd
  '{s}, which is not down': '{s}, som ikke er nede'
  '{s}, which is not up': '{s}, som ikke er oppe'
  lead of the street lights: varsel til gadesignalanlægget
  lowering after a failed loop test: nedlukning efter fejlet test af vejdetektorspole
  lowering while cut out: nedlukning, mens overkørslen er afbrudt
  lowering with a vehicle on a loop: nedlukning med et køretøj på en vejdetektorspole
  major fault report: melding om stor fejl
  minor fault report: melding om lille fejl
  no warning after a restart with a barrier off upright:
    ingen advarsel efter genstart med en bom, der ikke er oppe
  not at rest after B1 "off": ikke i normalstilling efter B1 ”sluk”
  one yellow of two: kun ét af to gule lys
  out of normal not reported: ude af normalstilling ikke meldt
  out of normal reported at rest: ude af normalstilling meldt i normalstilling
  out-of-normal report: melding om ude af normalstilling
  a long closure not reported as out of normal: lang spærretid ikke meldt som ude af normalstilling
  pre-warning: forringning
  raising: oplukning
  release after a loss of the detectors' supply: slukning efter svigt i detektorforsyningen
  release after a stand: slukning efter standsning
  '{x}, to all barriers up': '{x}, til alle bomme er oppe'
  '{x}, to silence': '{x}, til klokkerne tier'
  '{x}, to the last flash': '{x}, til sidste blink'
  release before the timers have run anew after a route:
    slukning, før tiderne er udløbet på ny efter en togvej
  release by B{n} "off": slukning med B{n} ”sluk”
  release by B{n} "off" during a detector fault: slukning med B{n} ”sluk” under detektorfejl
  release by B{n} "off" with a train at the road: slukning med B{n} ”sluk” med tog ved vejen
  release by the track circuit alone: slukning alene ved sporisolationen
  release by a pair that disagrees: slukning ved et klemmepar i uoverensstemmelse
  release from B2 with a route locked: slukning fra B2 med fastlagt togvej
  release on unequal counts: slukning ved forskellige akseltal
  release time: slukketid
  release under a train that stands over the counters:
    slukning under et tog, der holder over tællepunkterne
  release with a train on the road or an axle within {n} m:
    slukning med tog på vejen eller en aksel nærmere end {n} m
  release without a passage over both detectors: slukning uden passage af begge detektorer
  report of a dark K1 lamp: melding om lampefejl i K1
  report of what is overdue: melding om overskredet overvågningstid
  report of a pair that disagrees: melding om et klemmepar i uoverensstemmelse
  resumption of the lowering: genoptagelse af nedlukningen
  road light start: start af vejsignaler
  secured before the marker: sikret før pilmærket
  secured before the sighting point: sikret før synlighedspunktet
  secured for a train after {n} minutes: sikret for et tog efter {n} minutter
  secured lost for a vehicle on a loop:
    sikret bortfalder på grund af et køretøj på en vejdetektorspole
  secured lost without a cause: sikret bortfalder uden årsag
  secured once the barriers are down: sikret, når bommene er nede
  secured shown for another track or direction:
    sikret vist for et andet spor eller en anden køreretning
  securing time: sikringstid
  securing time, by the B{n} lamp: sikringstid ifølge B{n}-tableauet
  still blocked after the far contact's time: stadig blokeret efter den fjerne skinnekontakts tid
  stop-and-proceed allowed with neither secured nor a yellow:
    ”stop og ryk frem” tilladt uden hverken sikret eller gult lys
  stop-and-proceed allowed without activation for the track:
    ”stop og ryk frem” tilladt uden tænding for sporet
  the B{n} lamp not flashing: B{n}-tableauet blinker ikke
  the B{n} lamp not flashing while secured: B{n}-tableauet blinker ikke, mens overkørslen er sikret
  the WSR relay down without a wheel: WSR-relæet frafaldet uden hjul
  the WSR relay up before the release: WSR-relæet trukket før slukningen
  the alarm without a long closure: alarm uden lang spærretid
  the control lamp not steady while blocked: kontrollampen viser ikke fast lys under blokering
  the control lamp on at rest: kontrollampen lyser i normalstilling
  the road opening after a passage on another track: vejen åbnes efter en passage i et andet spor
  the road opening before a train after a low supply:
    vejen åbnes foran et tog efter lav forsyningsspænding
  the road opening before a train after one remote order:
    vejen åbnes foran et tog efter én fjernordre
  the road opening before a train that was shown secured:
    vejen åbnes foran et tog, der har fået vist sikret
  the road opening before the delay is over: vejen åbnes, før tidsforsinkelsen er udløbet
  the road opening before timer {n} has run: vejen åbnes, før tid {n} er udløbet
  the road opening between the two trains of a meet: vejen åbnes mellem de to tog i en krydsning
  the road opening during the wait for a meet: vejen åbnes under ventetiden ved krydsning
  the road opening with a train announced: vejen åbnes med et tog formeldt
  the road still closed after both timers: vejen er stadig spærret efter tid 1 og tid 2
  the second message coming early: anden melding kommer for tidligt
  the status LED not flashing: statuslysdioden blinker ikke
  the status LED not steady on a fault: statuslysdioden lyser ikke fast ved fejl
  the warning ending by itself: advarslen ophører af sig selv
  time from the last flash until all barriers are up: tid fra sidste blink, til alle bomme er oppe
  time from the loop's test to the lowering: tid fra test af vejdetektorspolen til nedlukning
  time with the road open: tid med åben vej
  timed release with a route locked: slukning på tid med fastlagt togvej
  timed release with a train in a release section: slukning på tid med tog på slukkestedet
  timer {n}: tid {n}
  timer {n} and reaction: tid {n} plus reaktionstid
  warning after the release rail: advarsel efter slukkeskinnen
  warning after the passage: advarsel efter togpassagen
  warning before the first axle: advarselstid før første aksel
  warning while cut out: advarsel, mens overkørslen er afbrudt
  white and yellow together: hvidt og gult lys samtidig
  white lamps more than {n} s out of step: hvide blink forskudt mere end {n} s
  the warning not beginning with a whole flash: advarslen begynder ikke med et helt blink
  a motor command not {x} at the end position: en motorordre er ikke {x} i endestillingen
  road lights not flashing {x}: vejsignalerne blinker ikke {x}
  in-turn: skiftevis
  start of the barrier lamps: start af bomlygter
  time to turn the rising barriers: tid til at vende opgående bomme
  a barrier lamp not steady: en bomlygte viser ikke fast lys
  a barrier lamp not flashing: en bomlygte blinker ikke
  a barrier lamp on before the barriers move: en bomlygte lyser, før bommene bevæger sig
  new pre-warning after rising barriers: ny forringning efter opgående bomme
  stop-and-proceed not given {x}: ”stop og ryk frem” ikke tilladt, {x}
  whenever-allowed: når det er tilladt
  when-secured: når overkørslen er sikret
  not-secured: ikke sikret
  secured after a manual activation: sikret efter manuel tænding
  signals after a manual activation: signaler efter manuel tænding
  the activation that clears a major fault not being '{x}':
    den tænding, der ophæver en stor fejl, er ikke '{x}'
  the B1 lamp not flashing in service: B1-tableauet blinker ikke med serviceomskifteren indkoblet
  the B1 lamp lit in service: B1-tableauet lyser med serviceomskifteren indkoblet
  a major fault cleared by an activation that began before the repair:
    stor fejl ophævet af en tænding, der begyndte før reparationen
  a broken lamp not reported: en defekt lampe er ikke meldt
  a dark barrier lamp not being {x}: en slukket bomlygte er ikke {x}
  a major fault that the site does not list: en stor fejl, som anlægsfilen ikke nævner
  secured withheld for a fault that the site does not list:
    sikret udebliver ved en fejl, som anlægsfilen ikke nævner
  no {x}, with a route: ikke {x}, med togvej
  '{x}, with no route': '{x}, uden togvej'
  secured lost: sikret bortfalder
  the other side: den anden side
  the train in the release section: tog på slukkestedet
  secured missing towards {x}: sikret mangler mod {x}
  secured shown towards {x}: sikret vist mod {x}
  secured going before the release: sikret ophører før slukningen
  passage: togpassage
  the controller stopped: styreenheden standsede
  the case did not end: prøven blev ikke afsluttet

details of a finding:
  First at {x}.: Første gang ved {x}.
  Counted from {x}.: Regnet fra {x}.
  Watched from {x} to {x2}.: Overvåget fra {x} til {x2}.
  At crossing {n}.: Ved overkørsel {n}.
  'Train: {x}.': 'Tog: {x}.'
  'Lamp: {s}.': 'Lampe: {s}.'
  'Lamp: {s}, from {x}.': 'Lampe: {s}, fra {x}.'
  'Barrier: {s}.': 'Bom: {s}.'
  'Signal: {s}.': 'Signal: {s}.'
  'Signals: {s} and {s2}.': 'Signaler: {s} og {s2}.'
  'Side: {s}.': 'Side: {s}.'
  'Loop: {s}.': 'Spole: {s}.'
  'Pair: {a}.': 'Klemmepar: {a}.'
  'Terminals: {l}.': 'Klemmer: {l}.'
  '{s} at {a}': '{s} på {a}'
  'Fault: {x}.': 'Fejl: {x}.'
  'Fault: {x}, gone at {x2}.': 'Fejl: {x}, ophørt ved {x2}.'
  'After: {x}.': 'Efter: {x}.'
  Activated {x}.: Tændt {x}.
  from {s}: fra {s}
  by the order to share the closure: ved ordren om samme bomnedlukning
  A train waits in another track.: Et tog venter i et andet spor.
  'Announced at {x}: {x2}.': 'Formeldt ved {x}: {x2}.'
  The condition was lost at {x}.: Betingelsen bortfaldt ved {x}.
  '{n} axles in, {n2} out.': '{n} aksler ind, {n2} ud.'
  The release came at {x}, and the next warning at {x2}.:
    Slukningen kom ved {x} og næste advarsel ved {x2}.
  From {n} readings of the supply.: Ud fra {n} aflæsninger af forsyningen.
  '{s} was faulty from {x} to {x2}.': Der var fejl i {s} fra {x} til {x2}.
  The street lights were told at {x}; the warning began at {x2}.:
    Gadesignalanlægget fik melding ved {x}; advarslen begyndte ved {x2}.
  '{s} showed secured at {x}; the train passed the {x2} at {x3}.':
    Sikret blev vist i {s} ved {x}; toget passerede {x2} ved {x3}.
  '{s} showed secured never; the train passed the {x2} at {x3}.':
    Sikret blev aldrig vist i {s}; toget passerede {x2} ved {x3}.
  sighting point: synlighedspunkt
  never: aldrig
  Secured was shown at {x}.: Sikret blev vist ved {x}.
  Road lights started at {x}; barrier {n} started down at {x2}.:
    Vejsignalerne startede ved {x}; bom {n} begyndte nedlukningen ved {x2}.
  No road light was flashing; barrier {n} started down at {x}.:
    Intet vejsignal blinkede; bom {n} begyndte nedlukningen ved {x}.
  The entry barriers started down at {x}, and {x2} at {x3}.:
    Indkørselsbommene begyndte nedlukningen ved {x} og {x2} ved {x3}.
  barrier {n}: bom {n}
  The train reached the road at {x}.: Toget nåede vejen ved {x}.
  The barriers were up at {x}.: Bommene var oppe ved {x}.
  Activated at {x}; {s} lost secured at {x2}.: Tændt ved {x}; sikret bortfaldt i {s} ved {x2}.
  Timer 1 ran out at {x}; the release came at {x2}.: Tid 1 udløb ved {x}; slukningen kom ved {x2}.
  Nothing stirred from {x}.: Intet skete fra {x}.
  The barriers are to be up again.: Bommene skal være oppe igen.
  '{s} showed secured after {n} s, when the train could last have stopped.':
    Sikret blev vist i {s} efter {n} s, hvor toget sidst kunne have standset.
  'That was by the earlier site''s figures: play the case again.':
    'Det var efter det tidligere anlægs værdier: Gentag prøven.'
  '{s} did not hold.': '{s} var ikke opfyldt.'
  By {s}.: Ifølge {s}.

observations:
  A train was on an open road, since {x}: Et tog var på en åben vej, fordi {x}
  the controller had lost its supply: styreenheden havde mistet sin forsyning
  the timers had released the crossing: overkørslen var slukket på tid
  a detector had read wrongly: en detektor havde meldt forkert
  the train ahead of it had released the crossing: det forankørende tog havde slukket overkørslen
  The road was not closed at {x}.: Vejen var ikke spærret ved {x}.
  It had not been shown secured.: Det havde ikke fået vist sikret.
  It had been shown secured until {x}.: Det havde fået vist sikret indtil {x}.
  Rising barriers came down again with no new pre-warning:
    Opgående bomme gik ned igen uden ny forringning
  They turned at {x}, with road users on their way.: De vendte ved {x}, mens trafikanter var på vej.

design:
  B2 boxes, with a station on the approach: B2-kasser, når der ligger en station på tændestrækningen
  activation before the marker: tænding før pilmærket
  activation before the sighting point: tænding før synlighedspunktet
  closure for the usual train: spærretid for det sædvanlige tog
  closure added by moving it out: øget spærretid ved udflytning
  crossing signal after the marker: overkørselssignal efter pilmærket
  crossing signal from the road: overkørselssignalets afstand fra vejen
  crossing signal seen, in all: overkørselssignalets synlighed i alt
  crossing signal seen, unbroken: overkørselssignalets uafbrudte synlighed
  crossing signals: overkørselssignaler
  detection, against straddling: detektering, så intet køretøj skræver over den
  disorder signal from the road: uordenssignalets afstand fra vejen
  disorder signal seen, of the last {n} m: uordenssignalets synlighed på de sidste {n} m
  disorder signals: uordenssignaler
  distant signal before the main signal: fremskudt signal før hovedsignalet
  lamps on a barrier: bomlygter på en bom
  later crossing signals seen: efterfølgende overkørselssignalers synlighed
  length of the long barrier: langbommens længde
  length of the track circuit: sporisolationens længde
  gap between the track circuits: mellemrum mellem sporisolationerne
  line speed: strækningshastighed
  main signals that depend on it: hovedsignaler med afhængighed til overkørslen
  main signal, with no disorder signal: hovedsignal uden uordenssignal
  marker: pilmærke
  marker seen, unbroken: pilmærkets uafbrudte synlighed
  marker, with a speed restriction: pilmærke ved hastighedsnedsættelse
  marker, by braking distance: pilmærke efter bremsevej
  next crossing that is not coupled: næste overkørsel, der ikke er sammenkoblet
  pre-announcement ahead: formelding forud
  rail contacts, which cannot tell direction: skinnekontakter uden retningsafhængighed
  reach from the road edge: udstrækning fra vejkanten
  reach of a BUES 2000: udstrækning ved BUES 2000
  release detectors: detektorer i slukkeudstyret
  road loops: vejdetektorspoler
  sets of barriers over several tracks: bomsæt ved flere spor
  sets of full or long barriers: sæt af helbomme eller langbomme
  signals to be seen: signaler, der skal kunne ses
  sighting distance of the main signal: hovedsignalets synlighedsafstand
  speed to an unannounced signal: hastighed mod et signal uden forsignalering
  stopping place before that signal: standsningssted før dette signal
  '{x} of a BUES 2000': '{x} ved BUES 2000'
  wheel sensor, out from the nearer road edge: hjulsensorens afstand fra nærmeste vejkant
  '{n} m past the signal; or at most {n2} m in all, with a B2.':
    '{n} m forbi signalet, eller højst {n2} m i alt med en B2-kasse.'
  '{n} m; crossings and halts on the way: {n2}.':
    '{n} m; overkørsler og trinbrætter undervejs: {n2}.'
  A station without exit signals may keep its marker ({a}).:
    En station uden udkørselssignaler må beholde sit pilmærke ({a}).
  By the deviation {s}; the rulebook has {n}.: Efter fravigelsen for {s}; regelsættet har {n}.
  For the widest gap between the axles of {x}.: For den største akselafstand i {x}.
  For {x}.: For {x}.
  It must span the road.: Den skal spænde over vejen.
  One on each side of the track.: Én på hver side af sporet.
  The raising time and the motorist time.: Oplukningstiden og bilisttiden.
  They are forbidden only in new or rebuilt crossings.:
    De er kun forbudt i nye eller ombyggede overkørsler.
  To the first axle {n} s; for the longest train {n2} s.:
    Til første aksel {n} s; for det længste tog {n2} s.
  The rulebook sets no limit.: Regelsættet fastsætter ingen grænse.
  The limit is a site value.: Grænsen er en anlægsværdi.
  The rulebook prints {n}; its formula gives {n2}.: Regelsættet anfører {n}; dets formel giver {n2}.
  The rulebook has no figure above {n} km/h.: Regelsættet har ingen værdi over {n} km/h.
  Add {a} to the site file.: Tilføj {a} i anlægsfilen.
  It spans the road, for lack of {a}.: Den regnes at spænde over vejen, da {a} mangler.
  A train at the signal uses B2.: Et tog ved signalet benytter B2.
  'For one that was lawful when built, give installation: existing.':
    'Angiv installation: existing, hvis anlægget var lovligt, da det blev bygget.'
  'Permission: {r}': 'Tilladelse: {r}'
  It lies on the open line, beyond the station ({a}).:
    Det ligger på den fri bane uden for stationen ({a}).
  At {n} km/h.: Ved {n} km/h.
  No train can stop on this gradient.: Intet tog kan standse på dette fald.
  At a crossing station's exit, without ATC or a disorder signal.:
    Ved udkørslen fra en krydsningsstation uden ATC eller uordenssignal.
  This side has only the main signal.: Denne side har kun hovedsignalet.
  It does not stand after the marker.: Det står ikke efter pilmærket.
  The table of sighting distances does not hold for a distant signal so near.:
    Tabellen over synlighedsafstande gælder ikke for et så nært fremskudt signal.
  '{n} s to secure, at {x} km/h.': '{n} s sikringstid ved {x} km/h.'
  '{n} s to secure, and {n3} s of delay, at {x} km/h.':
    '{n} s sikringstid og {n3} s tidsforsinkelse ved {x} km/h.'
  After {n} minutes.: Efter {n} minutter.
  About {n} s.: Ca. {n} s.
  For a train that brakes at {n} and starts at {n2} m/s².:
    For et tog, der bremser med {n} og accelererer med {n2} m/s².
  '{x} must have left the release section.': '{x} skal have forladt slukkestedet.'
  Past the marker, it needs a main signal.: Efter pilmærket kræves et hovedsignal.
  Past the marker, give approvals.shunting_instruction.:
    Efter pilmærket skal approvals.shunting_instruction angives.
  alarm for a long closure: alarm for lang spærretid
  delay of the late activation: tidsforsinkelse ved sen tænding
  delay on the slower route: tidsforsinkelse ved togvej med lavere hastighed
  markers with late activation as the rule: pilmærker, hvor sen tænding er det normale
  reach past the main signal: udstrækning forbi hovedsignalet
  sighting distance on the slower route: synlighedsafstand ved togvej med lavere hastighed
  stations or signals before the back release: stationer eller signaler før bagslukkestedet
  stop that has late activation: standsningssted med sen tænding
  stopping place beyond the road: standsningssted efter vejen
  stopping place before the main signal: standsningssted før hovedsignalet
  run from the stopping place to the marker: kørsel fra standsningsstedet til pilmærket
  siding that the activation is cut out for: sidespor, som tændestedet udkobles for
  late activation before the marker: sen tænding før pilmærket
  'Or give display: directional.': 'Eller angiv display: directional.'
  displays of secured both ways: visning af sikret i begge retninger
  disorder signal: uordenssignal
  crossing signal: overkørselssignal
  later crossing signals: efterfølgende overkørselssignaler
  '{x}, first seen from': '{x}, første synlighed'
  A BUES 2000 has the directional display as standard.:
    BUES 2000 har retningsbestemt signalering som standard.
  main signals that hold a waiting train: hovedsignaler, der holder et ventende tog tilbage
  With secured shown both ways, and no ATC.: Med sikret vist i begge retninger og uden ATC.
  If that cannot be helped, give approvals.seen_from_next_crossing.:
    Angiv approvals.seen_from_next_crossing, hvis det ikke kan undgås.
  Add {a}.: Tilføj {a}.
  Give operation.remote_orders.: Angiv operation.remote_orders.
  Give operation.b2 or operation.remote_orders.: Angiv operation.b2 eller operation.remote_orders.
  If that is not possible, declare the deviation release_past_signal_m.:
    Angiv fravigelsen release_past_signal_m, hvis det ikke er muligt.
  releases from the remote centre, with early activation:
    slukning fra fjernstyringscentralen ved tidlig tænding
  means to activate from the siding: tændemulighed fra sidesporet
  re-arming of the rail contacts: genindkobling af skinnekontakterne
  second activation point: andet tændested
  warning from the second activation point: varsling fra det andet tændested
  the reduced fault lamp: den reducerede fejlmeldelampe
  boxes to work it by hand, over sidings: betjeningskasser ved overkørsel over sidespor
  marker, for the speed on the sidings: pilmærke efter hastigheden på sidesporene
  days of the heaviest traffic in the log: døgn med maksimal trafik i loggen
  half barrier, over the near lanes: halvbom over højre kørebanehalvdel
  running time from the activation point: køretid fra tændestedet
  from entering the platform to departure: fra besættelse af perronisolationen til afgang
  closure for a train that stops at the halts: spærretid for et tog, der standser ved trinbrætterne
  B2 boxes with "off", on a station: B2-kasser med ”sluk” på en station
  Declare the deviation hidden_dependence, with value 1.:
    Angiv fravigelsen hidden_dependence med værdien 1.
  main signal that does not depend on it: hovedsignal uden afhængighed til overkørslen
  The line's signals can show "proceed through".: Strækningens signaler kan vise ”kør igennem”.
  markers beside a main signal that depends on it:
    pilmærker sammen med et hovedsignal med afhængighed
  'Only a crossing with installation: existing may keep hidden dependence.':
    'Kun en overkørsel med installation: existing må beholde skjult signalafhængighed.'
  The dependence lies in the one that is nearest to the road.:
    Afhængigheden ligger i det signal, der står nærmest vejen.
  One that stands after the marker must depend on the crossing.:
    Et hovedsignal efter pilmærket skal have afhængighed til overkørslen.
  No train can stop on a steeper one.: Intet tog kan standse på et større fald.
  gradient to the road: fald mod vejen
  It must stand after the marker.: Det skal stå efter pilmærket.
  B1 boxes: B1-kasser
  sets of lamp proving: sæt af lampekontrol
  remote indications: fjernkontrolmeldinger
  fault lamps: fejlmeldelamper
  mains monitors: netkontroller
  battery monitors: batterikontroller
  service switches: serviceomskiftere
  Name another means, such as a fuse, in approvals.no_service_switch.:
    Angiv et andet middel, f.eks. en sikring, i approvals.no_service_switch.
  An electronic unit logs them ({a}), so give values.reserve_filaments.:
    En elektronisk styreenhed logger dem ({a}), så angiv values.reserve_filaments.
  New work needs {a} ({a2}).: Nyanlæg og ombygning kræver {a} ({a2}).
  'Approval: {r}': 'Godkendelse: {r}'
  'Dispensation: {r}': 'Dispensation: {r}'
  delayed manual releases: tidsforsinket manuel slukning
  dependence on double track: signalafhængighed på dobbeltspor
  the limited release: den begrænsede slukning
  logs with the list for an electronic unit: logning efter listen for elektroniske styreenheder
  sets of reserve filaments: sæt af reservetråde
  half barriers: halvbomme
  full barriers: helbomme
  long barriers: langbomme
  deviation {s}: 'fravigelse: {s}'
  full barriers, end to end: helbommenes samlede længde
  leaving out a disorder signal: udeladelse af et uordenssignal
  its display on an electronic unit: dets signalgivning med elektronisk styreenhed
  dispensations for {s}: dispensationer for {s}
  ruling on {x}: afgørelse om {x}

exemptions:
  cut out: afbrudt
  the main switch is turned to "cut out": hovedafbryderen drejes til ”Afbrudt”
  it is turned back, plus the reaction time: den drejes tilbage, plus reaktionstiden
  loss of supply: forsyningssvigt
  the supply falls below its range: forsyningen falder under sit spændingsområde
  it is back, plus the ready time: den er tilbage, plus tiden til driftsklar
  it is switched on: den indkobles
  it is switched off: den udkobles
  barriers out: bomme ude af drift
  the main switch is turned to "barriers out": hovedafbryderen drejes til ”U-bomme”
  it is turned back: den drejes tilbage
  barriers out of upright: bomme ude af lodret stilling
  '{x}: {x2}': '{x}: {x2}'
  they cannot rise, and the warning goes on until they have:
    de kan ikke gå op, og advarslen fortsætter, til de er oppe
  '"barriers out" finds a barrier off its upright position':
    ”U-bomme” vælges, mens en bom ikke er oppe
  return to service: genindsættelse i drift
  the trains were not followed in the meantime: togene er ikke blevet fulgt imens
  one of those above ends: en af de ovennævnte ophører
  the crossing is at rest, or B1 "off": overkørslen er i normalstilling, eller B1 ”sluk”
  after forced lowering: efter tvangsnedlukning
  no timer ends it: den slukkes ikke på tid
  two switches at once: to omskiftere samtidig
  '{x} does not say which wins': '{x} angiver ikke, hvilken der har forrang'
  '{x} do not say which wins': '{x} angiver ikke, hvad der har forrang'
  a second switch in B1 is turned: endnu en omskifter i B1 drejes
  one of them is turned back: en af dem drejes tilbage
  service switch: serviceomskifter
  major fault: stor fejl
  the cause of one that the site lists: årsagen til en, som anlægsfilen nævner
  a train has passed after the repair: et tog er passeret efter reparationen
  fault memory: fejlhukommelse
  a controller starts anew, and need keep no fault without its supply:
    en styreenhed starter forfra og behøver ikke huske fejl uden forsyning
  the supply is lost, or a cut-out ends, while a major fault may stand:
    forsyningen svigter, eller en afbrydelse ophører, mens en stor fejl kan bestå
  a train has passed after the repair; for a cut-out, the ready time:
    et tog er passeret efter reparationen; ved afbrydelse tiden til driftsklar
  dark lamp: lampefejl
  a lamp or the battery fails, and the site does not list that as major:
    en lampe eller batteriet svigter, uden at anlægsfilen regner det for stor fejl
  it is repaired: fejlen er rettet
  vehicle on a loop: køretøj på vejdetektorspole
  a vehicle holds the lowering: et køretøj standser nedlukningen
  it has gone, or the barriers are down: det er kørt, eller bommene er nede
  barrier fault: bomfejl
  the barrier, or its road loop, does not obey: bommen eller dens vejdetektorspole adlyder ikke
  the rig puts the fault in: prøvestanden indfører fejlen
  it takes the fault out: den fjerner fejlen
  failed loop test: fejlet test af vejdetektorspole
  no barrier lowers in that activation: ingen bom går ned ved den tænding
  a loop is repaired while the road is warned with the barriers up:
    en vejdetektorspole repareres, mens vejen advares med bommene oppe
  that warning ends: advarslen ophører
  after a barrier fault: efter bomfejl
  the sequence was broken off: forløbet blev afbrudt
  the fault is taken out: fejlen fjernes
  false call: falsk tændeimpuls
  '{x} does not say whether "off" or a call wins':
    '{x} angiver ikke, om ”sluk” eller en tændeimpuls har forrang'
  a faulty detector changes; a route relay, a platform or a terminal reads wrongly; or a call is open or irregular:
    en fejlramt detektor skifter; et togvejsrelæ, et perronspor eller en klemme melder forkert; eller en tændeimpuls er uafklaret eller uregelmæssig
  the reaction time after that: reaktionstiden derefter
  unseen vehicle: uset køretøj
  only the release detectors tell of a movement that has made no call:
    kun slukkestedets detektorer melder om en kørsel, der ikke har tændt
  on several tracks, one of them reads wrongly, other than by a brief loss of shunt:
    ved flere spor melder en af dem forkert, bortset fra et kortvarigt svigt i sporkortslutningen
  detector fault: detektorfejl
  it must not be taken for a passage, and may be taken for a train:
    den må ikke opfattes som en togpassage, men gerne som et tog
  a detector, its supply, a route relay or a terminal is made to read wrongly:
    en detektor, dens forsyning, et togvejsrelæ eller en klemme bringes til at melde forkert
  it reads rightly: den melder rigtigt
  bouncing detector: prellende detektor
  it reads wrongly for a moment, unless the site declares a filter (bounce_s):
    den melder kortvarigt forkert, medmindre anlægsfilen angiver et filter mod kontaktprel
  a track circuit bounces, other than at the activation point of a train that is coming:
    en sporisolation preller andre steder end på tændestedet for et ankommende tog
  it has settled: den er faldet til ro
  irregular movement: uregelmæssig kørsel
  one call and one passage make a closure: én tændeimpuls og én togpassage udgør en spærring
  a train comes unannounced, turns back or follows another, or a call is open:
    et tog kommer uanmeldt, vender eller følger efter et andet, eller en tændeimpuls er uafklaret
  that is over: det er forbi
  unfinished closure: uafsluttet spærring
  without a true passage, only an order or the timers release:
    uden en egentlig togpassage slukkes kun ved ordre eller på tid
  a detector fault or an irregular movement ends, or a stored call is acted on:
    en detektorfejl eller uregelmæssig kørsel ophører, eller en magasineret tænding udføres
  stored call: magasineret tænding
  a false call is stored, uses up an order, or blocks a contact:
    en falsk tændeimpuls magasineres, forbruger en ordre eller spærrer en kontakt
  a switch, a detector fault or an irregular movement, on a site that stores such things:
    en omskifter, en detektorfejl eller uregelmæssig kørsel på et anlæg med magasinering
  B1 "off"; rail contacts are also armed by the timers:
    B1 ”sluk”; skinnekontakter genindkobles også på tid
  miscount: fejltælling
  unequal counts stand: forskellige akseltal bliver stående
  an axle counter is faulty, or a train is over the counters during a disturbance:
    en akseltæller er fejlramt, eller et tog står over tællepunkterne under en forstyrrelse
  B1 "off": B1 ”sluk”
  false announcement: falsk formelding
  it cannot be told from a true one, which holds a closed road:
    den kan ikke skelnes fra en ægte, som holder en spærret vej spærret
  the sensor for the pre-announcement reads wrongly, or its train's activation is masked:
    føleren for formelding melder forkert, eller togets tænding skjules af en fejl
  the road has been closed for both timers since it last reported, or B1 "off":
    vejen har været spærret i tid 1 og tid 2, siden den sidst meldte, eller B1 ”sluk”
  cause for a fault: grund til fejlmelding
  what is a major fault depends on the type: hvad der er stor fejl, afhænger af anlægstypen
  any fault, switch or irregular movement, timer 1 running out, or a stop of a minute:
    enhver fejl, omskiftning eller uregelmæssig kørsel, udløb af tid 1 eller en standsning på et minut
  a train has passed with no fault indicated, or after B1 "off":
    et tog er passeret uden fejlmelding eller efter B1 ”sluk”
  indicated fault: meldt fejl
  after a fault, a bounce, a switch or an irregular movement, it indicates a fault:
    styreenheden melder fejl efter en fejl, kontaktprel, omskiftning eller uregelmæssig kørsel
  the indication ends, or B1 "off", plus the time to open:
    meldingen ophører, eller B1 ”sluk”, plus oplukningstiden
  indicated delay: meldt forsinkelse
  it indicates a fault after timer 1, a long stop, a held barrier or the service switch:
    styreenheden melder fejl efter tid 1, en lang standsning, en fastholdt bom eller serviceomskifteren
  uncleared fault: ikke ophævet fejl
  a major fault stands until an activation has worked:
    en stor fejl består indtil et fejlfrit tændeforløb
  the controller still indicates its fault after B1 "off":
    styreenheden melder stadig fejl efter B1 ”sluk”
  the indication ends, or a train has passed: meldingen ophører, eller et tog er passeret
  train from before: tidligere tog
  a passage that began before a manual activation releases it:
    en togpassage, der begyndte før en manuel tænding, slukker den
  a closure with no train of its own begins while the controller may be following one:
    en spærring uden eget tog begynder, mens styreenheden kan være ved at følge et tog
  that closure ends: spærringen ophører
  faulty activation point: fejlramt tændested
  the controller is not told of the train: styreenheden får ikke melding om toget
  a train comes while a fault masks its activation point, route, platform or passage:
    et tog kommer, mens en fejl skjuler dets tændested, togvej, perronspor eller passage
  that call is over: tændingen er afsluttet
  blocked rail contact: spærret skinnekontakt
  the contacts are dead for a time after a release: kontakterne er udkoblet en tid efter slukning
  a train comes as that time runs out, or while a stored call may have blocked them:
    et tog kommer, idet tiden udløber, eller mens en magasineret tænding kan have spærret dem
  call against an order: tænding imod en ordre
  a call meets an "off" order, a release or forced lowering, or its train is gone:
    en tændeimpuls falder sammen med en slukkeordre, en slukning eller tvangsnedlukning, eller toget er borte
  new route: ny togvej
  a stored activation need be acted on only once: en magasineret tænding skal kun udføres én gang
  a route locks anew for a train whose closure has been released:
    en togvej fastlægges på ny for et tog, hvis spærring er slukket
  train ahead: forankørende tog
  a single track has one train at a time, and any passage releases:
    et enkeltspor har ét tog ad gangen, og enhver togpassage slukker
  a train whose own closure is over passes the road, either way, in a later one:
    et tog, hvis egen spærring er ophørt, passerer vejen under en senere spærring, uanset retning
  that closure is over: spærringen er ophørt
  timers already running: tidsmåling allerede i gang
  they start at the activation, and a second one need not start them again:
    tiderne starter ved tændingen, og en ny tænding behøver ikke genstarte dem
  both may have run, where a call found the road closed by a detector fault, by an order that need not have been heeded, or after a cut-out; not if a train called in timer 2 of the first two:
    begge kan være udløbet, når en tænding fandt vejen spærret af en detektorfejl, af en ordre, som ikke behøvede at blive fulgt, eller efter en udkobling; ikke hvis et tog tændte under tid 2 i de to første tilfælde
  blocking: blokering
  some types let no train activate them after certain faults:
    visse anlægstyper kan ikke tændes af tog efter bestemte fejl
  the site declares it, and a train calls while a fault with a cause is reported as major:
    anlægsfilen angiver det, og et tog giver tændeimpuls, mens en begrundet fejl meldes som stor fejl
  opened by order: åbnet ved ordre
  '"off", "cut out" or forced raising is ordered while the train is on its way':
    ”sluk”, ”Afbrudt” eller tvangsoplukning betjenes, mens toget er på vej
  it has passed the road: det har passeret vejen
  supply lost before a train: forsyningssvigt foran et tog
  it is low while the train is on its way: spændingen er lav, mens toget er på vej
  train not detected: tog ikke detekteret
  '{x} asks for safety against one fault, and no detector tells of a lost shunt':
    '{x} kræver sikkerhed mod én fejl, og ingen detektor melder svigtende kortslutning'
  a release detector is faulty under the train, or two are faulty while it is on its way:
    én slukkedetektor er fejlramt under toget, eller to er fejlramt, mens det er på vej
  second train in the track: andet tog i sporet
  the block system keeps trains apart: linjeblokken holder togene adskilt
  another train passes the road in its track, or a fault draws that out, while the train is on its way:
    et andet tog passerer vejen i samme spor, eller en fejl forlænger passagen, mens toget er på vej
  pulse out of turn: impuls uden for tur
  a contact cannot tell a train from a fault, nor one direction from the other:
    en kontakt kan hverken skelne et tog fra en fejl eller den ene køreretning fra den anden
  a detector is faulty, a train comes unannounced or turns back, or a call is open:
    en detektor er fejlramt, et tog kommer uanmeldt eller vender, eller en tændeimpuls er uafklaret
  out of step: ude af takt
  no state ends by itself, and a blocked automat heeds no call:
    ingen tilstand ophører af sig selv, og en blokeret automat kan ikke tændes
  a pulse out of turn, or a loss of supply: en impuls uden for tur eller forsyningssvigt
  the "off" key: nøglen ”Slukning”

topics:
  condensed detection: sammensatte detekteringsprøver
  condensed faults: sammensatte fejlprøver
  activation: tænding
  boxes: betjeningskasser
  contacts: kontakter
  counters: akseltællere
  coupled: sammenkoblede overkørsler
  endurance: langtidsdrift
  faults: fejl
  following: efterfølgende tog
  habits: erklærede valg
  histories: forhistorier
  incidents: hændelser
  interlocking: sikringsanlæg
  late activation: sen tænding
  lk48: LK-48
  meets: krydsninger
  orders: ordrer
  pairs: klemmepar
  power: strømforsyning
  races: samtidige hændelser
  rail contacts: skinnekontakter
  road: vejudstyr
  sequence: tændeforløb
  shunting: rangering
  single faults: enkeltfejl
  stations: stationer
  timers: slukning på tid
  tm30: TM 30
  tracks: flere spor
  wheel sensor: hjulsensor
  stops: standsningssteder
  condensed: sammensatte prøver
  counter wraps: tælleroverløb
  wiring: fortrådning

requirements:
  Activation starts all road lights and the bells within the reaction time.:
    Tænding starter alle vejsignaler og klokkerne inden for reaktionstiden.
  The road is warned for the whole pre-warning time before any barrier moves.:
    Vejen advares i hele forringningstiden, før nogen bom bevæger sig.
  Lowering a barrier takes no more than 16 s.: Nedlukning af en bom varer højst 16 s.
  Exit barriers follow the entry barriers by 7 s or more.:
    Udkørselsbommene følger mindst 7 s efter indkørselsbommene.
  The crossing is secured within the securing time of its type.:
    Overkørslen er sikret inden for anlægstypens sikringstid.
  Road users get 27 s of warning before the first axle, or 22 s without barriers.:
    Trafikanterne advares 27 s før første aksel, uden bomme 22 s.
  The road lights go on flashing until the last barrier is upright.:
    Vejsignalerne blinker, indtil den sidste bom er helt oppe.
  An idle crossing has its barriers up and gives no light or sound to the road.:
    I normalstilling er bommene oppe, og der gives hverken lys eller lyd mod vejen.
  Flashing keeps the site's rate and duty, and bells stop when the site says.:
    Blinket holder anlæggets frekvens og lysandel, og klokkerne standser som angivet for anlægget.
  Street lights get their two messages, 6 s either side of the start of pre-warning.:
    Gadesignalanlægget får sine to meldinger 6 s før og 6 s efter forringningens start.
  A road loop that fails its test keeps the barriers up and the crossing not secured.:
    En vejdetektorspole, der ikke består sin test, holder bommene oppe og overkørslen ikke sikret.
  Lowering pauses for as long as a vehicle is on a loop.:
    Nedlukningen standser, så længe et køretøj holder på en vejdetektorspole.
  Loops have no effect on a secured crossing.:
    Vejdetektorspolerne påvirker ikke en sikret overkørsel.
  Secured needs flashing road lights, lowered and lit barriers, no major fault and timer 1 still running.:
    Sikret kræver blinkende vejsignaler, nedlukkede bomme med lys, ingen stor fejl, og at tid 1 ikke er udløbet.
  The fastest train has secured 1 s before the marker, even with the slowest lawful barrier.:
    Det hurtigste tog får sikret 1 s før pilmærket, også med den langsomste tilladte bom.
  A train that has seen secured finds the road closed, short of an order or the timed release.:
    Et tog, der har set sikret, finder vejen spærret, medmindre der er slukket ved ordre eller på tid.
  Nothing shows or reports secured while the service switch is on.:
    Intet viser eller melder sikret, mens serviceomskifteren er indkoblet.
  No train is on an unwarned road, unless its driver saw "not secured" in time to stop.:
    Intet tog er på vejen uden advarsel, medmindre lokomotivføreren så ”ikke sikret” tids nok til at standse.
  Each rail-facing signal shows either secured or steady yellow, never both or neither.:
    Hvert banevendt signal viser enten sikret eller fast gult lys, aldrig begge dele eller ingen af dem.
  The white lamps that face one train flash together.:
    De hvide lamper, der vender mod samme tog, blinker i takt.
  Only the track and direction that the closure is for see secured.:
    Sikret vises kun for det spor og den køreretning, som spærringen gælder.
  Any train that runs over the activation point towards the road starts the crossing.:
    Ethvert tog, der passerer tændestedet i retning mod vejen, tænder overkørslen.
  A departing train never starts it, not even after a stop on the activation point.:
    Et bortkørende tog tænder den aldrig, heller ikke efter standsning på tændestedet.
  Activation is re-armed some 40 s after the far contact, or when both timers have run.:
    Tændefunktionen genindkobles ca. 40 s efter den fjerne skinnekontakt, eller når tid 1 og tid 2 er udløbet.
  A completed passage releases the crossing within the release time.:
    En fuldført togpassage slukker overkørslen inden for slukketiden.
  Only a passage over both detectors releases; no fault in a single one does.:
    Kun en passage af begge detektorer slukker; ingen fejl i en enkelt af dem gør det.
  An interruption of the detectors' supply does not release.:
    En afbrydelse af detektorforsyningen slukker ikke.
  The road stays closed while a train is on it or an axle is closer than 7 m, also when a contact bounces or a section briefly loses its shunt.:
    Vejen forbliver spærret, mens et tog er på den, eller en aksel er nærmere end 7 m, også ved kontaktprel eller kortvarigt svigtende kortslutning.
  A passage also releases a manual activation, even from a start inside one release section or both.:
    En togpassage slukker også en manuel tænding, selv når toget starter i det ene eller begge slukkeafsnit.
  Differing axle counts hold the closure, unless back release confirms one of them.:
    Forskellige akseltal opretholder spærringen, medmindre bagslukningen bekræfter et af dem.
  Counts survive a train that stands on the counters.:
    Akseltallene bevares, når et tog holder på tællepunkterne.
  Secured lasts until timer 1 ends and no longer; the road remains closed.:
    Sikret varer, til tid 1 udløber, og ikke længere; vejen forbliver spærret.
  The crossing releases after timer 2, which is 180 s or more.:
    Overkørslen slukker efter tid 2, som er mindst 180 s.
  An occupied release section or a locked route holds the timed release back.:
    Et besat slukkested eller en fastlagt togvej holder slukning på tid tilbage.
  A locked route or a request to clear the O-marked signal keeps both timers at zero.:
    En fastlagt togvej eller et ønske om at stille signalet med O-mærke holder tid 1 og tid 2 nulstillet.
  The timers release every kind of activation but forced lowering.:
    Enhver form for tænding undtagen tvangsnedlukning slukkes på tid.
  A delayed manual release removes secured at once and opens 180 s or more later.:
    Tidsforsinket manuel slukning fjerner straks sikret og åbner vejen mindst 180 s senere.
  Road users get 30 s or more between two closures.:
    Trafikanterne får mindst 30 s mellem to spærringer.
  Each major fault of the site is reported and rules out secured.:
    Hver af anlæggets store fejl meldes og udelukker sikret.
  A major fault stands until it is repaired and one activation has gone right. Cutting out and forced lowering do not count.:
    En stor fejl består, til den er rettet, og ét tændeforløb er gået fejlfrit. Afbrydelse og tvangsnedlukning tæller ikke.
  A minor fault, such as loss of mains, is reported and changes nothing else.:
    En lille fejl, f.eks. netsvigt, meldes og ændrer intet andet.
  Any fault lights the fault lamp, unless the site declares the reduced duty.:
    Enhver fejl tænder fejlmeldelampen, medmindre anlægget er angivet med reduceret funktion.
  An overdue barrier, and a lasting loss of the detectors' supply, are major faults.:
    En bom, der ikke når sin endestilling i tide, og varigt svigt i detektorforsyningen er store fejl.
  A pair of terminals that disagrees for too long is a major fault, and never releases.:
    Et klemmepar, der er i uoverensstemmelse for længe, er en stor fejl og slukker aldrig.
  The crossing works across its supply range, and fails to the safe side below it.:
    Overkørslen virker i hele sit spændingsområde og fejler til den sikre side derunder.
  The battery carries the crossing through 24 hours and 75 passages.:
    Batteriet kan drive overkørslen i 24 timer med 75 togpassager.
  Every other row holds however long the controller has run, and however many trains it has seen.:
    Alle øvrige krav er opfyldt, uanset hvor længe styreenheden har kørt, og hvor mange tog den har set.
  Only a secured crossing lets the O-marked signal clear.:
    Signalet med O-mærke kan kun vise ”kør”, når overkørslen er sikret.
  Stop-and-proceed takes secured or a lit yellow, and on several tracks an activation for that track.:
    ”Stop og ryk frem” kræver sikret eller tændt gult lys, og ved flere spor tænding for det pågældende spor.
  An activation that comes before its route is kept until the route locks, and for a slower route until its delay has run.:
    En tænding, der kommer før sin togvej, magasineres, til togvejen er fastlagt, og ved togvej med lavere hastighed, til tidsforsinkelsen er udløbet.
  The announcing signal can change before the train is at its sighting distance.:
    Det forsignalerende signal kan skifte, før toget når dets synlighedsafstand.
  With entry and exit routes locked, a through train activates at the activation point.:
    Med fastlagt ind- og udkørselstogvej tænder et gennemkørende tog ved tændestedet.
  A stopping train activates from the platform once its exit route is locked.:
    Et standsende tog tænder fra perronsporet, når dets udkørselstogvej er fastlagt.
  Late activation applies to a single train and can be withdrawn. At a halt it comes after the site's delay.:
    Sen tænding gælder for ét tog og kan tages tilbage. Ved et trinbræt sker den efter anlæggets tidsforsinkelse.
  A waiting train delays the release, and shares the closure if its route locks in time.:
    Et ventende tog forsinker slukningen og kører på samme bomnedlukning, hvis dets togvej fastlægges i tide.
  At a meet the second train may activate before it has a route.:
    Ved krydsning må det andet tog tænde, før det har togvej.
  A cut-out activation point is ignored.: Et udkoblet tændested ignoreres.
  Shunting aspects depend on secured, or on a lit yellow for "pass with care".:
    Rangersignalerne afhænger af sikret, eller af tændt gult lys ved ”forsigtig forbikørsel”.
  Each shunting move releases, unless an order joins it to the next.:
    Hver rangerbevægelse slukker, medmindre en ordre forbinder den med den næste.
  Release for one track leaves the road closed for a movement on another.:
    Slukning for ét spor lader vejen forblive spærret for kørsel i et andet.
  A pre-announcement keeps a closed road from opening.:
    En formelding hindrer en spærret vej i at åbne.
  A closure of more than 8 minutes raises an alarm.:
    En spærretid på over 8 minutter udløser en alarm.
  After 8 minutes new activations wait for an opening and the motorist time.:
    Efter 8 minutter afventer nye tændinger oplukning og bilisttid.
  A common signal shows secured only when every crossing behind it is.:
    Et fælles signal viser kun sikret, når alle overkørsler bag det er sikret.
  Up to 75 km/h a crossing's signal also answers for the crossings beyond it.:
    Op til 75 km/h dækker en overkørsels signal også de efterfølgende overkørsler.
  A disorder signal answers for one crossing, unless the site decides otherwise.:
    Et uordenssignal dækker én overkørsel, medmindre andet er fastlagt for anlægget.
  B1 "on" gives an ordinary closure, and the B1 lamp flashes exactly when it is secured.:
    B1 ”tænd” giver et normalt tændeforløb, og B1-tableauet blinker, netop når overkørslen er sikret.
  B1 "off" returns the crossing to rest from any state, and releases even with a detector faulty.:
    B1 ”sluk” bringer overkørslen i normalstilling fra enhver tilstand og slukker også ved detektorfejl.
  '"Cut out" disables the crossing and "barriers out" its barriers, while trains still release; both rule out secured.':
    ”Afbrudt” sætter overkørslen og ”U-bomme” dens bomme ud af drift, mens tog stadig slukker; begge udelukker sikret.
  Forced lowering is immediate, is lit and rung, and does not lead to secured.:
    Tvangsnedlukning sker straks, med lys og klokker, og fører ikke til sikret.
  Forced raising overrides an approaching train.:
    Tvangsoplukning har forrang for et tog, der nærmer sig.
  B2 activates and indicates secured; on a station it releases when no route is locked.:
    B2 tænder og viser sikret; på en station slukker den, når ingen togvej er fastlagt.
  A BUES 2000 that declares limited release still releases what B2 activated, and after a passage whose direction it can know.:
    Et BUES 2000-anlæg med begrænset slukning slukker stadig det, B2 har tændt, og efter en togpassage, hvis retning det kan kende.
  The remote centre is told the truth about out of normal, major fault and minor fault.:
    Fjernstyringscentralen får korrekt melding om ude af normalstilling, stor fejl og lille fejl.
  A single remote order cannot open the road straight away in front of a train.:
    En enkelt fjernordre kan ikke straks åbne vejen foran et tog.
  The indications S1 to S4 and H1 to H4 match the state of the crossing.:
    Meldingerne S1 til S4 og H1 til H4 svarer til overkørslens tilstand.
  Where the rulebook leaves a choice, the controller keeps to the one that the site declares.:
    Hvor regelsættet giver valgfrihed, følger styreenheden det valg, der er angivet for anlægget.
  The event log is time-stamped and covers a week or more.:
    Loggen har tidsreference og dækker mindst en uge.
  A wheel on the sensor drops the WSR relay, which is otherwise up.:
    Et hjul på sensoren får WSR-relæet, som ellers er trukket, til at falde fra.
  The dropped relay picks up again only at release.:
    Det frafaldne relæ trækker først igen ved slukning.
  The track circuit cannot release without a wheel on the sensor.:
    Sporisolationen kan ikke slukke uden et hjul på sensoren.
  The first wheel on the sensor ends secured.: Det første hjul på sensoren ophæver sikret.
  A missed release or a relay left down denies the next train secured.:
    En udeblevet slukning eller et relæ, der forbliver frafaldet, hindrer sikret for næste tog.
  K1, K2 and the box lamps follow the table for each way of activating.:
    K1, K2 og kassernes tableauer følger tabellen for hver tændemåde.
  K2 holds secured when the exit route releases ahead of the train.:
    K2 bevarer sikret, når udkørselstogvejen opløses foran toget.
  A stuck FU relay is revealed and never puts an arrival's secured in K2.:
    Et hængende FU-relæ afsløres og giver aldrig sikret i K2 for et ankommende tog.
  Each yellow lamp of K1 is supervised on its own.: Hver gul lampe i K1 overvåges for sig.
  Entry signal X clears only over a secured crossing.:
    Indkørselssignal X viser kun ”kør”, når overkørslen er sikret.
  A rail contact or the "on" key takes the dark automat into warning.:
    En skinnekontakt eller nøglen ”Tænding” tænder den slukkede automat.
  The release rail ends the warning and steadies the control lamp.:
    Slukkeskinnen afslutter advarslen og giver fast lys i kontrollampen.
  The far contact leads to rest after 15 to 30 s, without a new warning.:
    Den fjerne skinnekontakt fører til normalstilling efter 15 til 30 s uden ny advarsel.
  The "off" key leads to rest from every state.:
    Nøglen ”Slukning” fører til normalstilling fra enhver tilstand.
  No state of the automat ends by itself.: Ingen af automatens tilstande ophører af sig selv.
  The status LED turns from flashing to steady on a detector fault.:
    Statuslysdioden skifter fra blink til fast lys ved detektorfejl.
  The line speed does not exceed 120 km/h.: Strækningshastigheden overstiger ikke 120 km/h.
  The marker stands at the distance that the line speed calls for.:
    Pilmærket står i den afstand, som strækningshastigheden kræver.
  A reduced marker distance follows the table or the braking formula.:
    En reduceret pilmærkeafstand følger tabellen eller bremseformlen.
  The activation point leaves time to secure before the marker.:
    Tændestedet giver tid til, at overkørslen er sikret før pilmærket.
  The activation point leaves time to secure before the announcing signal is sighted.:
    Tændestedet giver tid til, at overkørslen er sikret, før det forsignalerende signal kan ses.
  Timer 1 covers the approach at 10 m/s plus stops, and is 180 s or more.:
    Tid 1 dækker tændestrækningen ved 10 m/s plus standsninger og er mindst 180 s.
  Release detection is long enough, and reaches far enough, for every vehicle.:
    Slukkeudstyret er langt nok og rækker langt nok til ethvert køretøj.
  Long and wide barriers have the loops and lamps that they need.:
    Lange og brede bomme har de nødvendige vejdetektorspoler og bomlygter.
  Crossing and disorder signals stand where the line speed puts them.:
    Overkørsels- og uordenssignaler står, hvor strækningshastigheden kræver det.
  Markers and signals can be seen for long enough.: Pilmærker og signaler kan ses længe nok.
  Close crossings are coupled, and those on stations are signal-dependent.:
    Tætliggende overkørsler er sammenkoblet, og overkørsler på stationer har signalafhængighed.
  The closure time is worked out from activation to raised barriers.:
    Spærretiden er beregnet fra tænding, til bommene er oppe.
  The crossing has the equipment, controls and rulings that its place calls for, and new work departs from the rules only by dispensation.:
    Overkørslen har det udstyr, de betjeningsmuligheder og de afgørelser, som dens beliggenhed kræver, og nyanlæg fraviger kun reglerne efter dispensation.

cases:
  any vehicle activates: Ethvert køretøj tænder
  crawling train activates: Et langsomt kørende tog tænder
  train that stops on the activation point activates: Et tog, der standser på tændestedet, tænder
  departing train that stops does not activate: Et bortkørende tog, der standser, tænder ikke
  departing train that crawls does not activate: Et bortkørende tog, der kører langsomt, tænder ikke
  train that leaves without having passed the road: Tog, der kører bort uden at have passeret vejen
  train that backs out and comes again: Tog, der rykker tilbage og kommer igen
  train after the detection supply has returned: Tog, efter at detektorforsyningen er vendt tilbage
  train after a blip on the approach: Tog efter en kort puls på tændestedet
  on and off twice: ”Tænd” og ”sluk” to gange
  on pressed again does not hurry the barriers: Gentaget ”tænd” fremskynder ikke bommene
  on runs the normal sequence between trains: ”Tænd” giver normalt tændeforløb mellem togene
  on with a train approaching does no harm: ”Tænd” med et tog på vej gør ingen skade
  off releases with a train approaching: ”Sluk” slukker med et tog på vej
  off that is held down releases as usual: ”Sluk”, der holdes inde, slukker som normalt
  off resets the timers: ”Sluk” nulstiller tid 1 og tid 2
  off releases with a train in the release section: ”Sluk” slukker med et tog på slukkestedet
  off resets after a detector fault: ”Sluk” giver normalstilling efter en detektorfejl
  off releases while a detector is faulty: ”Sluk” slukker under en detektorfejl
  main switch with a train: Hovedafbryderen med et tog
  main switch with a manual activation: Hovedafbryderen ved manuel tænding
  forced lowering from rest: Tvangsnedlukning fra normalstilling
  forced lowering with a train: Tvangsnedlukning med et tog
  forced raising with a train approaching: Tvangsoplukning med et tog på vej
  forced raising after a manual activation: Tvangsoplukning efter manuel tænding
  activations from both boxes are released by the timers: Tændinger fra begge kasser slukkes på tid
  announced train with a marker holds the road after 8 minutes:
    Formeldt tog med pilmærke holder vejen spærret efter 8 minutter
  axle that rolls to and fro over the far counter: Aksel, der ruller frem og tilbage over den fjerne tæller
  axles at both counters at once: Aksler ved begge tællere på én gang
  fault that outlasts the others: Fejl, der varer længere end de andre
  main switch turned back with a train approaching: Hovedafbryderen drejes tilbage med et tog på vej
  barrier that sticks after a vehicle has stopped it: Bom, der sætter sig fast, efter at et køretøj har standset den
  brief loss of shunt well before the inner circuit: Kortvarigt tab af kortslutning i god tid før den indre sporisolation
  brief losses of shunt when the timers have run out: Kortvarige tab af kortslutning, når tiderne er udløbet
  log.automatic while cut out: logget som automatisk, mens anlægget er afbrudt
  loop that bounces: Vejdetektorspole, der preller
  loops are ignored whatever came before: Vejdetektorspolerne ignoreres, uanset hvad der gik forud
  monitored faults in one scan: Overvågede fejl i samme skanning
  no timed release under a train that came without that supply: Ingen tidsslukning under et tog, der kom uden den forsyning
  off ends the wait for a meet: Slukning afslutter ventetiden ved krydsning
  off ends the wait for an announced train: Slukning afslutter ventetiden på et formeldt tog
  off wipes a failed loop test: Slukning sletter en fejlet test af vejdetektorspole
  off wipes the call of a train that has gone back: Slukning sletter tændingen fra et tog, der er kørt tilbage
  passage on another track does not restart timer 1: Passage i andet spor genstarter ikke tid 1
  road stays open after a move on a manual activation: Vejen forbliver åben efter kørsel på manuel tænding
  route is cancelled and locked again: Togvejen tages tilbage og fastlægges igen
  route locks in a manual closure: Togvejen fastlægges under en manuel spærring
  routes for two trains in one scan: Togveje for to tog i samme skanning
  timers end a closure that a restart finds: Tiderne afslutter en spærring, der består ved genstart
  train enters its platform while another arrives: Tog kører til perron, mens et andet ankommer
  train stands through a disturbance: Tog holder under en forstyrrelse
  train that activates late in a delayed release: Tog, der tænder sent i en tidsforsinket slukning
  train that gets no route is taken over by hand: Tog uden togvej føres over på manuel tænding
  train that is cut out is not stored: Tog ved udkoblet tændested magasineres ikke
  train waits in its platform while another overtakes: Tog venter ved perron, mens et andet overhaler
  train waits in its platform while two others pass: Tog venter ved perron, mens to andre passerer
  train waits through a manual closure: Tog venter under en manuel spærring
  train waits while a shunting move comes the other way: Tog venter, mens et rangertræk kommer modsat
  train waits while another arrives: Tog venter, mens et andet ankommer
  trains after a long rest: Tog efter lang tids hvile
  FU stuck up while an arriving train waits for its route: FU hænger oppe, mens et ankommende tog venter på sin togvej
  condition is lost just before a flash of secured: En betingelse svigter lige før et blink for sikret
  fault after a vehicle has backed off the road: Fejl efter at et køretøj er bakket væk fra vejen
  motorist time after one that an order cut short: Bilisttid efter en, som en ordre har afkortet
  route that is locked long before its train: Togvej, der fastlægges længe før toget
  timers stay run out while a vehicle stands in a manual closure: Tiderne forbliver udløbet, mens et køretøj holder efter manuel tænding
  train as the time since the last one wraps: Tog, netop som tiden siden det forrige løber over
  vehicle stops the last barrier: Et køretøj standser den sidste bom
  waiting: ventende tog
  off ends a long closure: Slukning afslutter en lang spærring
  order given twice still holds: Ordre, der gives to gange, gælder stadig
  stored activation outlasts a train on another track: Magasineret tænding består efter tog i andet spor
  shunting move loses its shunt once a train has passed: Rangertræk mister kortslutningen, efter at et tog er passeret
  train passes while a shunting move stands on the road: Tog passerer, mens et rangertræk holder på vejen
  train stands between the counters after one like it: Tog holder mellem tællerne efter et tilsvarende
  bouncing contact: Prellende kontakt
  bouncing button or switch: Prellende knap eller omskifter
  brief losses of shunt: Kortvarigt svigtende kortslutning
  brief losses of shunt after a manual activation:
    Kortvarigt svigtende kortslutning efter manuel tænding
  vehicle that comes to the road during timer 2: Køretøj, der når vejen under tid 2
  brief loss of shunt at an activation point: Kortvarigt svigtende kortslutning på et tændested
  train that sets back and goes on: Tog, der rykker tilbage og kører videre
  unequal counts do not release: Forskellige akseltal slukker ikke
  back release when the next count agrees: Bagslukning, når næste tælling stemmer
  no back release when the next count agrees with neither:
    Ingen bagslukning, når næste tælling ikke stemmer med nogen af dem
  false axle does not open the road: En falsk aksel åbner ikke vejen
  train that backs out over the counters has not passed:
    Et tog, der rykker tilbage over tællepunkterne, er ikke passeret
  counts are kept while a train stands: Akseltallene bevares, mens et tog holder
  manual activation with the release section free: Manuel tænding med frit slukkested
  manual activation with the release section occupied: Manuel tænding med besat slukkested
  B2 releases only what it activated: B2 slukker kun det, den selv har tændt
  common signal is secured before the marker: Det fælles signal viser sikret før pilmærket
  common signal needs the following crossings:
    Det fælles signal afhænger af de efterfølgende overkørsler
  last signal does not need the crossings before it:
    Det sidste signal afhænger ikke af de foranliggende overkørsler
  disorder signal with a fault at another crossing: Uordenssignal ved fejl i en anden overkørsel
  months without a restart: Måneder uden genstart
  dark lamp is a major fault: Lampefejl er stor fejl
  dark road light prevents secured from the other side too:
    Et slukket vejsignal hindrer også sikret fra den anden side
  dark yellow on the other side prevents secured: Slukket gult lys på den anden side hindrer sikret
  low battery is a major fault: Lav batterispænding er stor fejl
  fault that comes and goes does not open the road: En periodisk fejl åbner ikke vejen
  battery that runs low without mains: Batteri, der aflades uden netforsyning
  crossing is back to normal after a repair: Overkørslen virker normalt igen efter reparation
  major fault is not cleared by: Hvad der ikke ophæver en stor fejl
  second major fault is treated as the first: Den anden store fejl behandles som den første
  faults are reported with a switch turned: Fejl meldes, mens en omskifter er drejet
  major fault outlasts activations while its cause remains:
    En stor fejl består gennem tændinger, så længe årsagen består
  crossing works as usual without mains: Overkørslen virker normalt uden netforsyning
  secured in time without mains and with the slowest barriers:
    Sikret i tide uden netforsyning og med de langsomste bomme
  dark barrier lamp lights the fault lamp: En slukket bomlygte tænder fejlmeldelampen
  barriers close for the trains after a barrier lamp went dark:
    Bommene lukker for togene efter fejl i en bomlygte
  barrier out of place is out of normal: En bom ude af stilling meldes som ude af normalstilling
  overdue barrier is a major fault: En bom, der ikke når endestillingen i tide, er stor fejl
  lasting loss of the detection supply is a major fault:
    Varigt svigt i detektorforsyningen er stor fejl
  habits through a day at the crossing: De erklærede valg gennem en dag ved overkørslen
  history: Én spærring efter en anden
  light train that is not seen at the activation point: Let tog, der ikke detekteres på tændestedet
  light train that loses its shunt once it has activated:
    Let tog, hvis kortslutning svigter efter tændingen
  light train that loses its shunt again and again before the road:
    Let tog, hvis kortslutning svigter gentagne gange før vejen
  light train that loses its shunt as it leaves the road:
    Let tog, hvis kortslutning svigter, idet det forlader vejen
  restart with a train approaching on each track: Genstart med et tog på vej i hvert spor
  restart with a train standing at the road: Genstart med et tog holdende ved vejen
  restart with a train approaching: Genstart med et tog på vej
  announced train just after a restart: Formeldt tog lige efter en genstart
  train as soon as the controller is ready: Tog, så snart styreenheden er driftsklar
  train that outstays the timers and goes on: Tog, der holder ud over tid 1 og tid 2 og kører videre
  second train that activates just before the release: Andet tog, der tænder lige før slukningen
  activation as the barriers rise after B1 off: Tænding, mens bommene går op efter B1 ”sluk”
  secured comes before the sighting point: Sikret kommer før synlighedspunktet
  signal may not clear with a fault: Signalet må ikke vise ”kør” ved fejl
  signal may not clear with a barrier not down: Signalet må ikke vise ”kør”, når en bom ikke er nede
  no stop and proceed with both yellows dark: Intet ”stop og ryk frem” med begge gule lys slukket
  activation is stored until the route locks: Tændingen magasineres, til togvejen er fastlagt
  route alone does not activate: En togvej alene tænder ikke
  timers are held while the route is locked: Tidsmålingen holdes, mens togvejen er fastlagt
  timers start when the route is cancelled: Tidsmålingen starter, når togvejen tages tilbage
  running timers are reset: Igangværende tidsmåling nulstilles
  secured shows only towards the train: Sikret vises kun mod toget
  road stays open between two trains: Vejen forbliver åben mellem to tog
  late activation holds for one train: Sen tænding gælder for ét tog
  late activation can be cancelled: Sen tænding kan tages tilbage
  late activation is the rule again after a through train:
    Sen tænding gælder igen efter et gennemkørende tog
  activation point that is cut out for one train: Tændested, der er udkoblet for ét tog
  activation point that is cut out until further notice: Tændested, der er udkoblet indtil videre
  order waits for a train from its own side: En ordre afventer et tog fra sin egen side
  order does not undo an activation: En ordre ophæver ikke en tænding
  one train after another: Det ene tog efter det andet
  on key before a train from the platform: Nøglen ”Tænding” før et tog fra perronen
  off key does nothing at rest: Nøglen ”Slukning” har ingen virkning i normalstilling
  off key returns to rest: Nøglen ”Slukning” giver normalstilling
  warning lasts without the release rail: Advarslen fortsætter uden slukkeskinnen
  blocking lasts without the far contact: Blokeringen fortsætter uden den fjerne skinnekontakt
  detector fault shows on the status LED: Detektorfejl vises på statuslysdioden
  exit route in time keeps the road closed: En udkørselstogvej i tide holder vejen spærret
  road opens when no exit route comes: Vejen åbner, når der ikke kommer nogen udkørselstogvej
  each meet is judged afresh: Hver krydsning vurderes for sig
  long train does not wait for itself: Et langt tog venter ikke på sig selv
  early activation as the first train enters: Tidlig tænding, idet det første tog kører ind
  no early activation before the second train is near:
    Ingen tidlig tænding, før det andet tog er nær
  B2 activates and shows secured: B2 tænder og viser sikret
  B2 releases with no route locked: B2 slukker, når ingen togvej er fastlagt
  B2 releases what others activated: B2 slukker det, andre har tændt
  B2 does not release with a route locked: B2 slukker ikke med fastlagt togvej
  stray release order does not open before a train:
    En utilsigtet slukkeordre åbner ikke foran et tog
  remote order activates: En fjernordre tænder
  remote order releases with no train near: En fjernordre slukker, når intet tog er nær
  delayed release before a standing train: Tidsforsinket slukning foran et holdende tog
  delayed release ordered while the road closes: Tidsforsinket slukning beordret under nedlukningen
  delayed release ordered twice: Tidsforsinket slukning beordres to gange
  delayed release of a manual activation: Tidsforsinket slukning af en manuel tænding
  delayed release waits for sections and routes:
    Tidsforsinket slukning afventer sporafsnit og togveje
  lamp on its reserve filament is a minor fault: En lampe på reservetråd er lille fejl
  log through a passage: Logning gennem en togpassage
  log through a manual activation: Logning gennem en manuel tænding
  log through a disturbance: Logning gennem en forstyrrelse
  pair disagrees at rest: Klemmepar i uoverensstemmelse i normalstilling
  pair disagrees while secured: Klemmepar i uoverensstemmelse, mens overkørslen er sikret
  pair disagrees with the last axle at the road:
    Klemmepar i uoverensstemmelse med sidste aksel ved vejen
  one of a pair is stuck through a passage: Den ene klemme i et par hænger gennem en togpassage
  works at the ends of the supply range: Virker ved spændingsområdets grænser
  supply below the range with a train approaching:
    Forsyning under spændingsområdet med et tog på vej
  a day of traffic without mains: Et døgns trafik uden netforsyning
  two inputs in one scan: To indgange i samme programcyklus
  order in the scan of a route: Ordre i samme programcyklus som en togvej
  two trains in one scan: To tog i samme programcyklus
  event swept across an expiry: Hændelse forskudt hen over et tidsudløb
  contacts are armed again after the far one:
    Skinnekontakterne genindkobles efter den fjerne kontakt
  far contact stays dead for its time: Den fjerne skinnekontakt forbliver udkoblet i sin tid
  train that stands before the far contact does not activate:
    Et tog, der holder før den fjerne skinnekontakt, tænder ikke
  contacts are armed by the timers if the far one is never hit:
    Skinnekontakterne genindkobles på tid, hvis den fjerne aldrig påvirkes
  crawl over the road: Langsom kørsel over vejen
  train that stands at the road: Tog, der holder ved vejen
  false occupation does not open the road: Falsk besættelse åbner ikke vejen
  false occupation after a manual activation: Falsk besættelse efter manuel tænding
  false occupation ahead of the second train: Falsk besættelse foran det andet tog
  false occupation during timer 2: Falsk besættelse under tid 2
  flickering section does not open the road: Et ustabilt sporafsnit åbner ikke vejen
  section stuck occupied while the train crawls over:
    Sporafsnit hænger besat, mens toget kører langsomt over
  passage that one section misses does not release:
    En passage, som ét sporafsnit overser, slukker ikke
  detector fault while the train waits at the road: Detektorfejl, mens toget venter ved vejen
  lost shunt under a train on the road: Svigtende kortslutning under et tog på vejen
  train that backs out has not passed: Et tog, der rykker tilbage, er ikke passeret
  fault at an activation point does not open the road: Fejl på et tændested åbner ikke vejen
  detection supply loss does not open the road: Svigt i detektorforsyningen åbner ikke vejen
  detection supply loss while the train waits at the road:
    Svigt i detektorforsyningen, mens toget venter ved vejen
  long detection supply loss does not open the road:
    Langvarigt svigt i detektorforsyningen åbner ikke vejen
  detection supply loss after a manual activation: Svigt i detektorforsyningen efter manuel tænding
  detection supply loss ahead of the second train: Svigt i detektorforsyningen foran det andet tog
  detection supply loss during timer 2: Svigt i detektorforsyningen under tid 2
  sections that pick up one after the other: Sporrelæer, der trækker efter hinanden
  train releases a manual activation: Et tog slukker en manuel tænding
  train that stood in the release section releases: Et tog, der holdt på slukkestedet, slukker
  train that stood over both sections releases: Et tog, der holdt over begge sporafsnit, slukker
  exit barriers follow for one train after another:
    Udkørselsbommene følger efter for det ene tog efter det andet
  exit barriers follow after a manual activation: Udkørselsbommene følger efter ved manuel tænding
  exit barriers wait for quick entry barriers:
    Udkørselsbommene venter, selv om indkørselsbommene er hurtige
  street lights are told of each train: Gadesignalanlægget får melding om hvert tog
  street lights are told of a manual activation: Gadesignalanlægget får melding om en manuel tænding
  loop that fails its test: Vejdetektorspole, der ikke består sin test
  loop is tested anew at each activation: Vejdetektorspolen testes på ny ved hver tænding
  vehicle holds the barriers: Et køretøj holder bommene tilbage
  queue lets the barriers down in steps: En kø lader bommene gå ned trinvis
  loops are ignored once secured: Vejdetektorspolerne ignoreres, når overkørslen er sikret
  barrier that does not come down: Bom, der ikke går ned
  barrier lifted after secured: Bom, der løftes efter sikret
  secured goes in time at any phase of its flash:
    Sikret ophører i tide, uanset hvor i blinket det sker
  barrier lifted while a train waits: Bom, der løftes, mens et tog venter
  all barrier lamps dark: Alle bomlygter slukket
  barrier with too few lamps lit: Bom med for få tændte bomlygter
  service switch turned in a manual closure: Serviceomskifteren indkobles under en manuel tænding
  service switch prevents secured: Serviceomskifteren hindrer sikret
  service switch turned and turned back with a train: Serviceomskifteren ind- og udkobles med et tog
  service switch holds through B1 orders and trains:
    Serviceomskifteren gælder gennem B1-betjeninger og tog
  signals through a long secured from each side: Signalerne under langvarig sikret fra hver side
  ordinary passage: Almindelig togpassage
  every kind of train: Alle togtyper
  nothing happens without a train: Intet sker uden tog
  slowest barrier that is allowed: Den langsomste tilladte bom
  lights go on while a barrier is held back: Vejsignalerne fortsætter, mens en bom holdes tilbage
  second train straight after the first: Andet tog lige efter det første
  trains from alternate sides: Tog fra skiftende sider
  a dozen trains: Tolv tog
  loop that stays dead fails every test:
    En vejdetektorspole, der forbliver defekt, består ingen test
  main switch turned once it is secured: Hovedafbryderen drejes, når overkørslen er sikret
  the same order 17 times: Samme betjening 17 gange
  the same train 17 times: Samme tog 17 gange
  vehicle that has broken down on a loop: Køretøj, der er gået i stå på en vejdetektorspole
  train that brakes and accelerates: Tog, der bremser og accelererer
  barriers come down in time: Bommene går ned i tide
  shunting move releases: En rangerbevægelse slukker
  no pass unless secured: Ingen forbikørsel, medmindre overkørslen er sikret
  no pass with care with both yellows dark: Ingen ”forsigtig forbikørsel” med begge gule lys slukket
  moves share a closure only on an order: Rangerbevægelser deler kun bomnedlukning efter ordre
  order to share does not outlast its closure: Ordren om samme bomnedlukning ophører med spærringen
  stored activation outlasts a shunting move: En magasineret tænding overlever en rangerbevægelse
  shunting route holds the timers: En rangertogvej holder tidsmålingen
  no release from afar under a shunting route: Ingen fjernslukning under en rangertogvej
  single fault: Enkeltfejl
  fault between two trains: Fejl mellem to tog
  through train activates at the activation point: Et gennemkørende tog tænder ved tændestedet
  through train whose last route locks late: Gennemkørende tog, hvis sidste togvej fastlægges sent
  stopping train activates with its exit route: Et standsende tog tænder med sin udkørselstogvej
  exit route from an empty track does not activate: En udkørselstogvej fra et tomt spor tænder ikke
  activation from a platform is released by the timers: Tænding fra et perronspor slukkes på tid
  train that stands until the timers have run: Tog, der holder, til tid 1 og tid 2 er udløbet
  train that backs out is released by the timers:
    Efter et tog, der rykker tilbage, slukkes der på tid
  timers start afresh for the next train: Tidsmålingen starter forfra for næste tog
  train that goes on during timer 2: Tog, der kører videre under tid 2
  no timed release with a train in a release section:
    Ingen slukning på tid med et tog på slukkestedet
  no timed release of a manual activation under a move:
    Ingen slukning på tid af en manuel tænding under kørsel
  no timed release under a train without the detection supply:
    Ingen slukning på tid under et tog uden detektorforsyning
  no timed release however long the train stands:
    Ingen slukning på tid, uanset hvor længe toget holder
  no timed release for a train that arrives during timer 2:
    Ingen slukning på tid for et tog, der ankommer under tid 2
  manual activation is released by the timers: Manuel tænding slukkes på tid
  timers work again after: Tidsmålingen virker igen bagefter
  timers run on through a mains failure: Tidsmålingen fortsætter under netsvigt
  activation from afar is released by the timers: Fjerntænding slukkes på tid
  closure that was never secured is released by the timers:
    En spærring, der aldrig blev sikret, slukkes på tid
  forced lowering is not released by the timers: Tvangsnedlukning slukkes ikke på tid
  train that activates during timer 2 has timers of its own:
    Et tog, der tænder under tid 2, får sin egen tidsmåling
  arriving train is not secured in K2: Et ankommende tog giver ikke sikret i K2
  waiting train is not lured by an arriving one: Et ventende tog vildledes ikke af et ankommende
  train in the last track is not lured either: Et tog i det sidste spor vildledes heller ikke
  through train is secured in K2: Et gennemkørende tog får sikret i K2
  train from a platform is secured in K2: Et tog fra et perronspor får sikret i K2
  manual activation is secured in K2 with an exit route:
    Manuel tænding giver sikret i K2 med udkørselstogvej
  K2 stays secured when the route releases early: K2 bevarer sikret, når togvejen opløses tidligt
  emergency release of the route ends secured in K2: Nødopløsning af togvejen ophæver sikret i K2
  FU stuck up after a departure: FU hænger trukket efter en afgang
  each K1 lamp is proved: Hver lampe i K1 overvåges
  second train activates before the first has passed:
    Det andet tog tænder, før det første er passeret
  train passes while another stands: Et tog passerer, mens et andet holder
  shunting move does not open the road before a train:
    En rangerbevægelse åbner ikke vejen foran et tog
  timed release of one track does not open for another:
    Slukning på tid for ét spor åbner ikke for et andet
  announced train holds the road: Et formeldt tog holder vejen spærret
  train that was announced before the closure holds it:
    Et tog, der var formeldt før spærringen, opretholder den
  announcement does not close an open road: En formelding spærrer ikke en åben vej
  train announced after the release: Tog formeldt efter slukningen
  train that was not announced waits for the motorists:
    Et tog, der ikke var formeldt, afventer bilisttiden
  no stop and proceed for a closure on another track:
    Intet ”stop og ryk frem” ved spærring for et andet spor
  alarm when trains keep the road closed: Alarm, når flere tog holder vejen spærret
  alarm when one train keeps the road closed: Alarm, når ét tog holder vejen spærret
  train just before 8 minutes is accepted: Et tog lige før 8 minutter accepteres
  train announced after 8 minutes does not hold the road:
    Et tog, der formeldes efter 8 minutter, holder ikke vejen spærret
  train after 8 minutes waits for the road to open:
    Et tog efter 8 minutter venter på, at vejen åbner
  relay through a passage: Relæet gennem en togpassage
  wheel at rest drops the relay for a while:
    Et hjul i normalstilling får relæet til at falde fra en tid
  relay picks up after B1 off: Relæet trækker efter B1 ”sluk”
  train that stands with one axle past the sensor: Tog, der holder med én aksel forbi sensoren
  false wheel takes secured and does not open the road:
    Et falsk hjul ophæver sikret og åbner ikke vejen
  passing fault in the track circuit: Forbigående fejl i sporisolationen
  wheel before the activation does not count: Et hjul før tændingen tæller ikke
  passage that the sensor misses does not release: En passage, som sensoren overser, slukker ikke
  next train after a failed release: Næste tog efter en udeblevet slukning
  next train after a relay that did not pick up: Næste tog efter et relæ, der ikke trak
  first train stands and leaves in the next closure:
    Det første tog holder og kører bort under næste spærring
  next train activates as the first passes the far point:
    Næste tog tænder, idet det første passerer det modsatte tændested
  delay of a slower route counts from the activation point:
    Tidsforsinkelsen ved togvej med lavere hastighed regnes fra tændestedet
  late activation at a halt is in time for the marker:
    Sen tænding ved et trinbræt kommer i tide til pilmærket
  late activation at a platform is in time for the marker:
    Sen tænding ved en perron kommer i tide til pilmærket
  road opens behind a train that stops beyond it: Vejen åbner bag et tog, der standser efter den
  second activation point waits for the slower route:
    Det andet tændested venter på togvejen med lavere hastighed
  slower route activates after its delay:
    En togvej med lavere hastighed tænder efter sin tidsforsinkelse
  stopping train activates after its delay: Et standsende tog tænder efter sin tidsforsinkelse
  train stops at the halts and starts again: Tog, der standser ved trinbrætterne og kører igen
  barrier is the last to arrive: Én bom når sidst i endestilling
  barrier lamp is watched: En bomlygte overvåges
  barrier lifted in a manual closure: Bom, der løftes under en manuel spærring
  barrier that sticks both ways: Bom, der sidder fast i begge retninger
  departing train that stops at every detector: Bortkørende tog, der standser ved hver detektor
  detection supply that dips and then fails: Detektorforsyning, der dykker og derefter svigter
  detector faults all through a second closure: Detektorfejl gennem hele den anden spærring
  each phase across a wrap: Hver fase hen over et tælleroverløb
  each switch with a train: Hver omskifter med et tog
  lamp is watched: En lampe overvåges
  mains are watched: Netforsyningen overvåges
  major fault outlasts all but a passage: Kun en togpassage ophæver en stor fejl
  off arms the contacts: ”Sluk” genindkobler skinnekontakterne
  off in every phase: ”Sluk” i hver fase
  passage with all that must do no harm: Togpassage med alle forstyrrelser, der skal være uskadelige
  section that flickers and then sticks: Sporafsnit, der er ustabilt og derefter hænger
  service switch turned twice for one train: Serviceomskifteren drejes to gange for ét tog
  side is wired: Fortrådningen for én side
  timers after all that could upset them: Tid 1 og tid 2 efter alt, hvad der kunne forstyrre dem
  train that edges over the road as the timers end:
    Tog, der kører langsomt over vejen, idet tiderne udløber
  train that stops at every detector: Tog, der standser ved hver detektor
  trains with a power of two of axles: Tog med et akseltal, der er en potens af to
  two major faults in traffic: To store fejl under trafik
