import json

import pytest
from jsonschema import Draft202012Validator

from calcgraph.documents.shipped import DEALS, SCHEMAS

RESULT = Draft202012Validator(json.loads((SCHEMAS / "result.schema.json").read_text(encoding="utf-8")))


@pytest.mark.parametrize("path", sorted(SCHEMAS.glob("*.json")), ids=lambda path: path.name)
def test_each_schema_is_valid_and_described(path):
    schema = json.loads(path.read_text(encoding="utf-8"))
    Draft202012Validator.check_schema(schema)
    assert schema["description"]


def test_an_example_deal_s_result_fits_the_schema(cli):
    run = cli("run", DEALS / "us-consumer-loans.yaml", "--json").json
    RESULT.validate(run)
    assert run.keys() == RESULT.schema["properties"].keys()
    assert {*run["results"][0], "range"} == RESULT.schema["$defs"]["result"]["properties"].keys()
    run["results"][0]["notes"] = {"A": {"rating": 1}}
    assert not RESULT.is_valid(run)


@pytest.mark.parametrize("options", [(), ("--set", "toy_loss=50%"), ("--as-of", "2021-01-01")])
def test_stopped_lacking_and_passed_over_results_fit_the_schema(toy, options):
    toy.add_rival(rules=toy.rules.read_text(encoding="utf-8").replace("toy_loss", "rival_loss"))
    RESULT.validate(json.loads(toy("run", toy.deal, "--json", *options).out))
