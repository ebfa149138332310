"""A request that each JSON route answers."""

from tests.asking import TERM, VASICEK

QUOTE = TERM | {"rate_model": VASICEK}
USABLE = {
    "/v1/quotes": QUOTE,
    "/v1/quotes/batch": {"defaults": QUOTE, "items": [{}, {"age": -1}]},
    "/v1/comparisons": {"quote": QUOTE, "variants": [{}, {"rate_model": "cir"}]},
    "/v1/reserves": QUOTE | {"reserve": {"method": "zillmer", "zillmer_per_mille": 1}},
    "/v1/rate-tables": {"quote": {"product": "term", "term": 5, "rate_model": "cir"}, "ages": [30]},
    "/v1/life-tables": {"sex": "female", "rate_model": VASICEK},
    "/v1/calibrations": {"model": "cir", "series": "bi-7drr"},
    "/v1/forecasts": {"rate_model": "vasicek", "years": 3},
    "/v1/profit-tests": TERM | {"experience": {"hurdle_rate": 0.1, "mortality_multiplier": 0.9}},
    "/v1/mortality-fits": {"law": "makeham", "sex": "male", "from_age": 30, "to_age": 80},
}
