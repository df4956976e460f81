"""Writes the tests' Avro records with Apache's Python implementation (Debian: python3-avro).

python3 src/test/python/write_avro.py > src/test/resources/avro/records.json
"""

import datetime
import decimal
import io
import json

import avro.io
import avro.schema

UTC = datetime.timezone.utc


def record(name, **fields):
    listed = [{"name": key, "type": kind} for key, kind in fields.items()]
    return {"type": "record", "name": name, "fields": listed}


def encoded(schema, *values):
    writer = avro.io.DatumWriter(avro.schema.parse(json.dumps(schema)))
    payloads = []
    for value in values:
        out = io.BytesIO()
        writer.write(value, avro.io.BinaryEncoder(out))
        payloads.append(out.getvalue().hex())
    return {"schema": json.dumps(schema), "payloads": payloads}


MONEY = {"type": "bytes", "logicalType": "decimal", "precision": 12, "scale": 2}
PLAIN = record(
    "Sale",
    tags={"type": "array", "items": "string"},
    extras={"type": "map", "values": ["null", "float"]},
    checked="boolean",
    region={"type": "enum", "name": "Region", "symbols": ["north", "south"]},
    month={"type": "int", "logicalType": "date"},
    at={"type": "long", "logicalType": "timestamp-micros"},
    total=["null", MONEY],
)
SALE = {
    "tags": ["a", "ü"],
    "extras": {"share": 0.1, "none": None},
    "checked": True,
    "region": "south",
    "month": datetime.date(1969, 7, 1),
    "at": datetime.datetime(2024, 8, 2, 9, 30, tzinfo=UTC),
    "total": decimal.Decimal("-1234.56"),
}

# As Confluent's converter writes Debezium's types: by connect.name, with no logical type.
SCALED = record("VariableScaleDecimal", scale="int", value="bytes")
SCALED["namespace"] = "io.debezium.data"
ROW = record(
    "Value",
    region="string",
    month={"type": "int", "connect.name": "io.debezium.time.Date"},
    total=SCALED,
)
EVENT = record("Envelope", before=["null", ROW], after=["null", "Value"], op="string")
MARCH = {"region": "east", "month": 19783, "total": {"scale": 3, "value": (70125).to_bytes(3, "big")}}

cases = {
    "plain": encoded(PLAIN, SALE),
    "events": encoded(
        EVENT,
        {"before": None, "after": MARCH, "op": "c"},
        {"before": MARCH, "after": None, "op": "d"},
    ),
}
cases["events"]["row"] = json.dumps(ROW)
print(json.dumps(cases, indent=1))
