"""What the readers are told of the rules."""

from reportgen.readers.project import Known
from reportgen.rules.notation import NOTATION
from reportgen.rules.own.offers import OFFERS
from reportgen.rules.registry import RULE_IDS
from reportgen.rules.tbdy2018.existing import strength_from_cores

KNOWN = Known(
    RULE_IDS,
    {kind: {name: NOTATION.symbols[name] for name in own} for kind, own in OFFERS.items()},
    strength_from_cores,
)
