import hashlib


def digest_of(secret: str) -> str:
    """What is stored in place of a token. Tokens are long and random, so a fast hash is enough."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
