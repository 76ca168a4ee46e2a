"""Just enough of the language server protocol to ask rust-analyzer about one file."""

import json
import subprocess
import time
from pathlib import Path
from typing import Any

CONTENT_MODIFIED = -32801
SERVER_CANCELLED = -32802


class Client:
    def __init__(self, server: str, root: Path, options: dict[str, Any]) -> None:
        self.process = subprocess.Popen([server], cwd=root, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.uri = (root / "src/lib.rs").as_uri()
        self.count = 0
        capabilities = {
            "experimental": {"serverStatusNotification": True},
            "workspace": {"workspaceEdit": {"documentChanges": True}},
            "textDocument": {"hover": {"contentFormat": ["markdown"]}, "diagnostic": {}},
        }
        self.request("initialize", rootUri=root.as_uri(), capabilities=capabilities, initializationOptions=options)
        self.send(method="initialized", params={})
        while True:
            message = self.receive()
            if message.get("method") == "experimental/serverStatus" and message["params"]["quiescent"]:
                break
        if message["params"]["health"] == "error":
            raise RuntimeError(message["params"]["message"])
        document = {"uri": self.uri, "languageId": "rust", "version": 0, "text": ""}
        self.send(method="textDocument/didOpen", params={"textDocument": document})

    def send(self, **message: object) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self) -> Any:
        assert self.process.stdout
        length = 0
        while line := self.process.stdout.readline().strip():
            if line.startswith(b"Content-Length:"):
                length = int(line.split()[1])
        if not length:
            raise RuntimeError("the server has stopped")
        message = json.loads(self.process.stdout.read(length))
        if "method" in message and "id" in message:
            self.send(id=message["id"], result=None)
        return message

    def request(self, method: str, **params: object) -> Any:
        """The result, or the server's reason for having none."""
        self.count += 1
        self.send(id=self.count, method=method, params=params)
        while "method" in (message := self.receive()) or message["id"] != self.count:
            pass
        if message.get("error", {}).get("code") in (CONTENT_MODIFIED, SERVER_CANCELLED):
            time.sleep(0.1)
            return self.request(method, **params)
        return message.get("result", message.get("error"))

    def edit(self, text: str) -> None:
        self.count += 1
        document = {"uri": self.uri, "version": self.count}
        self.send(method="textDocument/didChange", params={"textDocument": document, "contentChanges": [{"text": text}]})

    def ask(self, method: str, **params: object) -> Any:
        return self.request(f"textDocument/{method}", textDocument={"uri": self.uri}, **params)

    def close(self) -> None:
        self.request("shutdown")
        self.send(method="exit")
        self.process.wait()
