"""What every resolver of one request is given."""

from loaders.batches import Loaders
from models.token import Viewer
from services.site import Site


class Context:
    def __init__(self, site: Site, viewer: Viewer) -> None:
        self.site = site
        self.viewer = viewer
        self.load = Loaders(site.database, viewer)
