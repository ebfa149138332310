"""From a request to the core's terms: plan, dates, product, lives and rates."""
