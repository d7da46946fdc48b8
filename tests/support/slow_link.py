"""A TCP relay to a port on loopback, which can be slow, hang up or fall silent."""

import asyncio
import math
from contextlib import suppress


class SlowLink:
    def __init__(self, port):
        self.bytes_per_second = math.inf
        """For all connections together."""
        self.silent_after = math.inf
        """Once it has carried so many bytes, it swallows the rest."""
        self.carried = 0
        self._port, self._writers, self._turn = port, [], asyncio.Lock()

    async def __aenter__(self):
        self._server = await asyncio.start_server(self._relay, "127.0.0.1", 0)
        self.url = f"http://127.0.0.1:{self._server.sockets[0].getsockname()[1]}"
        return self

    async def __aexit__(self, *_):
        self._server.close()
        self.hang_up()
        await asyncio.sleep(0.05)

    def hang_up(self):
        for writer in self._writers:
            writer.transport.abort()

    async def _relay(self, near_reader, near):
        self._writers.append(near)
        far_reader, far = await asyncio.open_connection("127.0.0.1", self._port)
        self._writers.append(far)
        await asyncio.gather(self._carry(near_reader, far), self._carry(far_reader, near))

    async def _carry(self, reader, writer):
        with suppress(ConnectionError):
            while data := await reader.read(2**16):
                if self.carried >= self.silent_after:
                    continue
                async with self._turn:
                    await asyncio.sleep(len(data) / self.bytes_per_second)
                if writer.is_closing():
                    return
                self.carried += len(data)
                writer.write(data)
                await writer.drain()
        if self.carried < self.silent_after:
            writer.close()
