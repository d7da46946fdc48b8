"""One module for each noun of the command line."""

from chandlery.cli.nouns import (
    activation_key,
    advisory,
    consumer,
    content_set,
    distribution,
    environment,
    event,
    job,
    manifest,
    owner,
    pool,
    product,
    repository,
    repository_content,
    repository_versions,
    schedule,
    signing_key,
    token,
    view,
)

# These groups have no name, so Typer adds their verbs directly to the noun.
consumer.noun.add_typer(advisory.consumer_verbs)
repository.noun.add_typer(repository_content.verbs)
repository.noun.add_typer(repository_versions.verbs)

NOUNS = (
    owner.noun,
    token.noun,
    product.noun,
    content_set.noun,
    pool.noun,
    manifest.noun,
    consumer.noun,
    activation_key.noun,
    environment.noun,
    repository.noun,
    view.noun,
    advisory.noun,
    distribution.noun,
    signing_key.noun,
    job.noun,
    schedule.noun,
    event.noun,
)
