def greet(name):
    return f"Hello, {name}!"


print(greet("reader"))
