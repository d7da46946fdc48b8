"""What the script that saves a format and the tests that open it agree on."""

from pathlib import Path

FOLDER = Path(__file__).parent
SETTINGS = {
    "secret_key": "a throwaway key that guards made-up data",
    "public_url": "https://chandlery.example/",
    "max_query_aliases": 10_000,
    "max_query_tokens": 100_000,
}
TOKEN = "a-throwaway-token"
"""A superadmin's, in each saved database."""
SERVED = ("/content/shop/tools/hello.txt", b"Hello.\n")
