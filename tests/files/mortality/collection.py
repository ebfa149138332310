"""Small files in XTbML, the format of the Society of Actuaries' collection."""


def _entries(rates, first):
    return "".join(f'<Y t="{index}">{rate}</Y>' for index, rate in enumerate(rates, first))


def _table(values, axes=("Age",), scaling=0, title=""):
    definitions = "".join(f"<AxisDef><AxisName>{axis}</AxisName></AxisDef>" for axis in axes)
    return (
        f"<Table><MetaData><ScalingFactor>{scaling}</ScalingFactor>"
        f"<TableDescription>{title}</TableDescription>{definitions}</MetaData>"
        f"<Values>{values}</Values></Table>"
    )


def by_age(rates, first=40, **details):
    return _table(f"<Axis>{_entries(rates, first)}</Axis>", **details)


def by_duration(rows, second_axis="Duration", first=1, **details):
    """A row for each age from 40, and a column for each duration or year from `first`."""
    axes = (
        f'<Axis t="{age}"><Axis>{_entries(row, first)}</Axis></Axis>'
        for age, row in enumerate(rows, 40)
    )
    return _table("".join(axes), ("Age", second_axis), **details)


def xtbml(*tables, name="Example - Female", content="Insured Lives Mortality"):
    return (
        '<?xml version="1.0" encoding="utf-8"?><XTbML><ContentClassification>'
        f"<ContentType>{content}</ContentType><TableName>{name}</TableName>"
        f"</ContentClassification>{''.join(tables)}</XTbML>"
    ).encode("utf-8-sig")
