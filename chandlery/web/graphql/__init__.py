"""GraphQL over HTTP and WebSockets, and the GraphiQL page."""
