// Messages to Python, and what to say when no answer comes.

const PATIENCE = 400; // ms without an answer before the picture is marked as out of date
const QUEUED = 90; // ms without an answer before a message is taken to be waiting behind cells
const unique = () => Math.random().toString(36).slice(2);

/**
 * Send a message past the cells that are waiting to run: it opens a comm of its own, on a subshell of the
 * kernel, and detour.py answers there. Where that cannot be done, the board answers once the cells are done.
 */
async function sendRoundTheQueue(model, message, buffers, receive) {
  const kernel = model.widget_manager?.kernel;
  if (!kernel?.supportsSubshells) return;
  kernel.lotvizSubshell ??= kernel.requestCreateSubshell({}).done; // one for all boards, until a restart
  kernel.statusChanged.connect(forgetSubshell);
  const { subshell_id } = (await kernel.lotvizSubshell).content;
  const comm = kernel.createComm("lotviz");
  comm.onMsg = (answer) => receive(answer.content.data, answer.buffers);
  const sender = { session: kernel.clientId, username: kernel.username, version: "5.3", date: new Date().toISOString() };
  const header = { ...sender, msg_id: unique(), msg_type: "comm_open", subshell_id };
  const content = { comm_id: comm.commId, target_name: "lotviz", data: { to: model.get("_frame").address, message } };
  kernel.sendShellMessage({ channel: "shell", header, parent_header: {}, metadata: {}, content, buffers });
}

function forgetSubshell(kernel, status) {
  if (["starting", "restarting", "autorestarting", "dead"].includes(status)) delete kernel.lotvizSubshell;
}

/** Sends one message at a time. While it waits, a newer move or text replaces the older one. */
class Outbox {
  queue = [];
  name = unique();
  turn = 0;

  /** `receive` takes Python's answers. `onChange` hears when a message goes out, is overdue, or is answered. */
  constructor(model, receive, onChange) {
    Object.assign(this, { model, receive, onChange });
  }

  post(message, buffers = []) {
    const last = this.queue.at(-1)?.message;
    const outdates = last?.draft || (message.gesture && last?.gesture === message.gesture);
    if (outdates && last.do === message.do) this.queue.pop();
    this.queue.push({ message, buffers });
    this.next();
  }

  next() {
    if (!this.sent && this.queue.length) {
      const { message, buffers } = this.queue.shift();
      this.sent = { ...message, id: unique(), turn: [this.name, ++this.turn] };
      this.detour = setTimeout(() => sendRoundTheQueue(this.model, this.sent, buffers, this.receive).catch(() => {}), QUEUED);
      this.timer = setInterval(() => this.report(true), PATIENCE);
      try {
        this.model.send(this.sent, undefined, buffers);
      } catch {
        this.closed = true; // the kernel that made this board is gone
      }
    }
    this.report(this.overdue);
  }

  report(overdue) {
    this.overdue = overdue;
    this.onChange();
  }

  /** Returns the message that has been answered, if it was ours. */
  answered(id) {
    const message = this.sent;
    if (!message || id !== message.id) return null;
    this.close();
    Object.assign(this, { sent: null, overdue: false, work: null });
    this.next();
    return message;
  }

  close() {
    clearInterval(this.timer);
    clearTimeout(this.detour);
  }

  get waiting() {
    return [this.sent, ...this.queue.map((entry) => entry.message)].filter(Boolean);
  }

  /** Why an answer is overdue: as [state, words]. Where the front end hides its kernel, we cannot tell. */
  excuse(disconnected) {
    const kernel = this.model.widget_manager?.kernel;
    const gone = kernel === null || ["dead", "restarting", "autorestarting"].includes(kernel?.status);
    if (disconnected || gone || this.closed) return ["lost", "This board has lost Python. Choose Run ▸ Run All Cells to start it again."];
    if (kernel && kernel.connectionStatus !== "connected") return ["lost", "The connection to Python is down. Is Jupyter still running?"];
    if (this.work) return ["busy", this.work];
    return ["busy", kernel?.status === "busy" ? "Python is working…" : "Waiting for Python…"];
  }
}
