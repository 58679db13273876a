using Workerd = import "/workerd/workerd.capnp";

const config :Workerd.Config = (
  sockets = [(name = "http", address = "127.0.0.1:8002", http = (), service = "main")],
  services = [
    (name = "main", worker = (
      modules = [(name = "main.js", esModule = embed "dist/main.js")],
      compatibilityDate = "2025-06-01",
      bindings = [
        (name = "ISSUER", fromEnvironment = "ISSUER"),
        (name = "AUDIENCE", fromEnvironment = "AUDIENCE"),
      ],
    )),
    # "local" lets it reach an issuer on this machine. Leave that out in production.
    (name = "internet", network = (allow = ["public", "local"], tlsOptions = (trustBrowserCas = true))),
  ],
);
