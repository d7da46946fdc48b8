"""What every resolver of one request is given."""

from collections.abc import Callable

import loaders.owner
from loaders.batching.batches import Loaders
from loaders.batching.budget import Budget
from models.token import Viewer
from services.consumers.register_command import HostsAddress
from services.site import Site


class Context:
    def __init__(
        self,
        site: Site,
        viewer: Viewer,
        public_url: Callable[[], str],
        hosts_address: Callable[[], HostsAddress | None] = lambda: None,
    ) -> None:
        self.site = site
        self.viewer = viewer
        self.public_url = public_url
        """Where clients find this server, without a slash at the end."""
        self.hosts_address = hosts_address
        self.takes_json = False
        """Whether the result goes straight to orjson, and so may hold datetimes and cached JSON."""
        self.renew()
        # Most queries start at the caller's own owner, which was read with its token.
        if owner := viewer.owner:
            self.load.prime(loaders.owner.BY_KEY, (owner.key,), owner)
            self.load.prime(loaders.owner.BY_ID, (owner.id,), owner)

    def renew(self) -> None:
        """Begin a response, with a full budget and empty loaders."""
        self.budget = Budget(self.site.limits)
        self.load = Loaders(self.site.database, self.viewer, self.budget)
