"""How much one request may ask for. Each limit is a setting of the same name."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, PositiveInt

from models.errors import ErrorCode, Refusal

LARGEST_LONG = 2**53
"""Past this, a JSON number loses digits in JavaScript."""


class Limits(BaseModel):
    model_config = ConfigDict(frozen=True)

    max_request_bytes: PositiveInt = 16 * 2**20
    max_query_tokens: PositiveInt = 20_000
    max_query_depth: PositiveInt = 20
    max_query_aliases: PositiveInt = 100
    max_page_size: PositiveInt = 1_000
    max_response_objects: PositiveInt = 200_000
    max_response_bytes: PositiveInt = 128 * 2**20
    max_owner_depth: PositiveInt = 32
    # A default page of objects that are at these limits still fits in a response.
    max_text_length: PositiveInt = 65_536
    max_list_text: PositiveInt = 200_000
    max_list_objects: PositiveInt = 1_000
    max_list_values: PositiveInt = 10_000
    max_list_links: PositiveInt = 100_000
    max_pem_length: PositiveInt = 4 * 2**20
    max_upload_bytes: PositiveInt = 16 * 2**30
    max_manifest_bytes: PositiveInt = 512 * 2**20
    max_metadata_bytes: PositiveInt = 8 * 2**30
    max_requests_per_minute: PositiveInt = 600_000
    max_host_request_bytes: PositiveInt = 2**20
    max_host_facts: PositiveInt = 3_000
    max_profile_packages: PositiveInt = 20_000
    max_host_failures_per_minute: PositiveInt = 60
    job_stall_seconds: Annotated[float, Field(ge=1, le=10**6)] = 30
    database_timeout_seconds: Annotated[float, Field(ge=1, le=10**6)] = 30
    keep_jobs_days: Annotated[int, Field(ge=1, le=36_500)] | None = None
    keep_events_days: Annotated[int, Field(ge=1, le=36_500)] | None = None
    promotion_grace_seconds: Annotated[int, Field(ge=0, le=10**8)] = 3600

    def exceeded(self, name: str, field: str | None, what: str) -> Refusal:
        """The refusal for going over the limit `name`. `what` starts its message."""
        message = f"{what}: the limit CHANDLERY_{name.upper()} is {getattr(self, name)}."
        return Refusal(ErrorCode.LIMIT_EXCEEDED, field, message)
