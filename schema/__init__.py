"""The GraphQL types, inputs and payloads.

The classes here describe; they are not instantiated for queries. A field's parent is the record
that a loader made, and a relation is one loader call.
"""

# The enums are described first. Strawberry would expose an undeclared one without descriptions.
from schema import enums as enums
