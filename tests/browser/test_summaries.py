"""The flow and patterns views, in JupyterLab."""

from playwright.sync_api import expect

OPEN = """
net = dw.datasets.synthetic_school().between(None, "2024-09-17")
w = dw.Explorer(net, color="class", views={views}, slicing=dw.slicing.Uniform("30min"))
w.patterns = dw.patterns.Evolution("class")
slices = w.slicing.apply(net)
w"""


def test_flow(notebook):
    nb = notebook(OPEN.format(views=["flow"]))
    nb.page.mouse.move(*nb.point("flow", 0.5, 0.45))
    name, *cells = nb.root().get_by_role("tooltip").locator("*").all_inner_texts()
    said, node = dict(zip(cells[::2], cells[1::2], strict=True)), name.split()[0]
    nb.run(f"flow = w.flow.apply(slices); tile = {said['slice']}, flow.nodes.index({node!r})")
    assert nb.value("(int(flow.ranks[tile]) + 1, int(flow.values[tile]))") == (
        int(said["rank"]),
        int(said["degree"]),
    )

    image = nb.value("hash(w._flow_image['pixels']['buffer'])")
    nb.page.mouse.click(*nb.point("flow", 0.5, 0.45))
    nb.until_true(
        f"w.selected_nodes == ({node!r},) and hash(w._flow_image['pixels']['buffer']) != {image}"
    )

    for x in (0.3, 0.7):
        nb.page.mouse.click(*nb.point("flow", x, 0.11))
    nb.until_true("len(w._flow_diagrams['diagrams']) == 2")
    expect(nb.root().locator(".dw-diagrams")).to_be_visible()

    seen = {nb.picture("flow")}
    for stage in ("a tile per rank", "a line per node", "blurred colours"):
        nb.root().get_by_label("Drawn as").select_option(stage, force=True)
        seen.add(nb.until(lambda: (picture := nb.picture("flow")) not in seen and picture))
    nb.root().get_by_label("Carving").fill("1")
    nb.until_true("w.carving == 1")
    nb.drag("flow", (0.3, 0.5), (0.6, 0.5))
    nb.until_true("w.time_range is not None and all(end in slices.bounds for end in w.time_range)")


def test_patterns(notebook):
    nb = notebook(OPEN.format(views=["patterns"]) + ".current_slice = 4\nw")
    view = nb.root().locator('[data-view="patterns"]')
    nb.surface("patterns").focus()
    for key in ("ArrowLeft", "Enter"):
        nb.page.keyboard.press(key)
    nb.until_true("len(w.selected_nodes)")
    nb.run(
        "table = w.patterns.apply(slices).table; row = table[(table['slice'] == 4) & "
        "(table['partition'] == w.selected_nodes[0][:2])].iloc[0]"
    )
    assert nb.value("set(row['members']) == set(w.selected_nodes)")
    expect(view.get_by_role("img", name=f"pattern: {nb.value('row.pattern')}")).to_be_visible()

    def frames_of_a_step():
        nb.page.wait_for_timeout(800)
        canvas = nb.surface("patterns").locator("canvas").first
        canvas.evaluate("""(canvas) => {
          const seen = (window.seen = new Set());
          const look = () => seen.add(canvas.toDataURL()) === window.seen && requestAnimationFrame(look);
          look();
        }""")
        nb.root().get_by_role("button", name="Next slice").click()
        nb.page.wait_for_timeout(1200)
        return nb.page.evaluate("seen.size")

    assert frames_of_a_step() > 2
    nb.page.emulate_media(reduced_motion="reduce")
    assert frames_of_a_step() == 2
    nb.until_true("w.current_slice == 6")

    view.locator(".dw-strip").click(position={"x": 80, "y": 60})
    nb.until_true("w.current_slice == 0")


def test_a_click_adopts_a_compared_model(notebook):
    nb = notebook("w = dw.Explorer(dw.datasets.synthetic_school(), views=['msv', 'comparison'])\nw")
    menu = nb.root().get_by_label("What to compare")

    def adopt(kind, name):
        menu.select_option(label=kind)
        button = nb.root().get_by_role("button", name=name, exact=True)
        button.click()
        expect(button).to_have_attribute("aria-pressed", "true")

    adopt("event samplers", "EOD")
    assert nb.value("w.sampling == dw.sampling.EOD() and w.marks == 'lines'")
    expect(nb.root()).to_contain_text(f"at {nb.value('w.sample_rate'):.0%} of the events, the knee")
    adopt("slicings", "Balanced")
    assert nb.value("w.slicing == dw.slicing.Balanced()")
    adopt("node samplers", "RandomEdge")
    assert nb.value("(repr(w.node_sampling), w.node_sample_rate)") == ("RandomEdge(seed=0)", 0.25)
    menu.select_option(label="the node sample")
    count = nb.value("dw.metrics.structure(w.network, w.node_sampling.apply(w.network, 0.25)).cc")
    expect(nb.root()).to_contain_text(f"reached, in {count} components")
