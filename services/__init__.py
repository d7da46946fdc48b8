"""Every write and every rule. Resolvers, the command line and jobs all come through here."""
