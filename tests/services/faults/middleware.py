def fail_when_asked(get_response):
    """Fails as carelessly as any code could, with the request's secrets in the message."""

    def middleware(request):
        if "X-Fault" in request.headers:
            raise RuntimeError(f"a fault at {request.path} for {request.headers.get('Authorization')}")
        return get_response(request)

    return middleware
