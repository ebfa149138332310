"""The baseline over HTTP: a FastAPI route that does nothing."""

from fastapi import FastAPI

app = FastAPI()


@app.post("/v1/quotes")
async def nothing() -> None:
    return None
