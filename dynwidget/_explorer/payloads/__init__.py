"""The payloads that several views share. A payload is a result, packed for the browser."""
