"""The code that works on walks, each of which stands for one member of a family.

``rules`` says which walks a family allows, and ``counts`` counts them. ``walks`` ranks and lists
them, and ``samplers`` draws them. Those four only compute. ``policy`` chooses among their methods,
and ``memo`` keeps the results. Each part imports only from those named before it.
"""
