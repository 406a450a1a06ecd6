"""One drawing's check as plain data: what it depends on, what is sent to a worker, and what comes back."""
