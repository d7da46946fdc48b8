"""The GraphQL types, inputs and payloads.

The classes here describe; they are not instantiated for queries. A field's parent is the record
that a loader made, and a relation is one loader call.
"""

# First of all: Strawberry exposes an enum that it has not been told of, without descriptions.
from schema import enums as enums
