"""Small vector pictures for the pages and the PDF, made from the records alone."""
