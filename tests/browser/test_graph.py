"""The graph, comparison and snapshots views, in JupyterLab."""

from playwright.sync_api import expect


def test_a_static_network(notebook):
    nb = notebook(
        "import networkx as nx\nnet = dw.read(nx.ring_of_cliques(6, 8))\nw = dw.Explorer(net)\nw"
    )
    graph, comparison = (
        nb.root().locator(f'[data-view="{view}"]') for view in ("graph", "comparison")
    )
    for label in ("3", "27"):
        nb.root().get_by_label("Find nodes").fill(label)
        nb.root().get_by_role("button", name=label, exact=True).click(modifiers=["Shift"])
    nb.until_true("w.selected_nodes == (3, 27)")
    expect(graph).to_contain_text(
        f"shortest path: {nb.value('nx.shortest_path_length(net.to_networkx(), 3, 27)')} steps"
    )

    nb.root().get_by_label("Node sample rate").fill("0.5")
    expect(nb.status()).to_contain_text("24 of 48 nodes")
    apl = nb.value("dw.metrics.structure(net, w.node_sampling.apply(net, 0.5)).apl")
    expect(comparison.get_by_role("row", name="apl").get_by_role("cell").nth(1)).to_have_text(
        f"{apl:.3g}"
    )
    before = nb.picture("embedding")
    nb.root().get_by_label("disks").check()
    assert nb.picture("embedding") != before
    graph.get_by_label("Sample and original").select_option("side by side")
    expect(graph.locator(".dw-surface")).to_have_count(2)

    comparison.locator(".dw-surface").last.focus()
    for key in ("Escape", "ArrowLeft", "Enter"):
        nb.page.keyboard.press(key)
    nb.until_true(
        "len(w.selected_nodes) == 8 and len({node // 8 for node in w.selected_nodes}) == 1"
    )


def test_the_graph_follows_time_and_snapshots_mark_it(notebook):
    nb = notebook(
        "net = dw.datasets.synthetic_school()\nw = dw.Explorer(net, views=['msv', 'graph', 'snapshots'])\nw"
    )
    graph = nb.root().locator('[data-view="graph"]')
    nb.run("w.time_range = ('2024-09-17 16:00', '2024-09-17 17:00')")
    expect(graph).to_contain_text("15 edges")
    nb.run("w.time_range = None")
    expect(graph).not_to_contain_text("15 edges")
    before = nb.picture("msv")
    nb.drag("snapshots", (0.02, 0.02), (0.5, 0.98))
    nb.until_true("len(w.selected_slices)")
    assert nb.picture("msv") != before
    expect(nb.status()).to_contain_text(f"; {nb.value('w.selection.n_events'):,} events")
    expect(graph).to_contain_text(
        f"{nb.value('w.selection.to_networkx().number_of_edges()'):,} edges"
    )
