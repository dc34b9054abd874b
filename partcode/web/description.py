"""The refusals that the guards give, added to the API's description."""

from typing import Any

from partcode.web.guards import body_limit

_REFUSAL = {"application/json": {"schema": {"$ref": "#/components/schemas/HTTPValidationError"}}}


def with_refusals(description: dict[str, Any]) -> dict[str, Any]:
    for path, operations in description["paths"].items():
        for operation in operations.values():
            answers, has_body = operation["responses"], "requestBody" in operation
            if has_body:
                words = f"The body is larger than {body_limit(path):,} bytes."
                answers["413"] = {"description": words, "content": _REFUSAL}
            if has_body or "parameters" in operation:
                words = "The request is malformed; `loc` names the field. A wrong code is no such case."
                answers["422"] = {"description": words, "content": _REFUSAL}
    return description
