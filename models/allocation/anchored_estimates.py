from vra203.methods.anchoring import anchor_counties


def model(dbt, session):
    return anchor_counties(dbt.ref("anchor_evidence").df())
