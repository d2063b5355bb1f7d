// The board as an anywidget. Python sends only what has changed, so the whole page is kept here, once
// for all the views of a board.

export default function widget() {
  const views = new Set();
  let frame;

  function receive(message, buffers) {
    if (message.type === "frame") {
      const { base, changes, ...rest } = JSON.parse(new TextDecoder().decode(buffers[0]));
      const complete = base === null || base === frame.version;
      if (complete) frame = { ...rest, page: merged(frame.page, changes) };
      for (const view of views) {
        view.draw({ ...rest, page: frame.page });
        if (!complete) view.post('["resend"]'); // a frame was lost on the way
      }
    }
    for (const { outbox, root } of views) {
      if (!outbox.sent || message.to !== outbox.sent.id) continue;
      if (message.type === "download") download(message.name, buffers[0]);
      if (message.type === "copy") root.posing.receive(JSON.parse(new TextDecoder().decode(buffers[0])));
      if (message.type === "working") outbox.work = message.words;
    }
  }

  return {
    initialize({ model }) {
      const takeWhole = () => {
        frame = model.get("_frame");
        for (const view of views) view.draw(frame);
      };
      takeWhole();
      model.on("change:_frame", takeWhole);
      model.on("msg:custom", receive);
      return () => {
        model.off("change:_frame", takeWhole);
        model.off("msg:custom", receive);
      };
    },
    render({ model, el }) {
      const closing = new AbortController();
      const view = new View(model, receive, el, closing.signal);
      view.draw({ page: frame.page });
      views.add(view);
      return () => {
        closing.abort();
        views.delete(view);
      };
    },
  };
}
