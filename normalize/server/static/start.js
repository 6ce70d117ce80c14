// The page of `kongress serve`. What follows # in its address says whether it shows the start or a project.

const desk = new Desk();
const projects = settings.outputs && new Projects();
let project = null;

function drawStart() {
  const service = el("code", new URL("reconcile", location.href).href);
  fill(
    document.body,
    masthead(t("title.serve"), t("subtitle.serve"), drawStart),
    el(
      "main.start",
      desk.view(),
      projects && projects.view(),
      settings.records !== null && el("p.service", t("service", settings.records), " ", service),
    ),
  );
  desk.input.focus();
}

function route() {
  const wanted = new URLSearchParams(location.hash.slice(1));
  if (wanted.has("token")) {
    stored.set("token", wanted.get("token"));
    history.replaceState(null, "", location.pathname);
  }
  if (project?.screen) projects.file = null;
  project?.close();
  project = projects && /^\w+$/.test(wanted.get("project") ?? "") ? new Project(wanted.get("project")) : null;
  if (!project) drawStart();
}

/** A file may be dropped anywhere. Left to the browser, it would take the place of the page. */
function takeFile(event) {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  if (event.type === "drop" && projects && !project && event.dataTransfer.files[0]) projects.choose(event.dataTransfer.files[0]);
}

addEventListener("hashchange", route);
addEventListener("dragover", takeFile);
addEventListener("drop", takeFile);
route();
