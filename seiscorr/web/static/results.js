// A finished run: its report, and its files to download.

import { address, call } from "./api.js";
import { el } from "./dom.js";

export async function resultsScreen(path) {
  const bar = el(
    "header",
    { class: "bar" },
    el("a", { href: "#", class: "back" }, "‹ All studies"),
    el("div", { class: "naming" }, el("h1", {}, `Results in ${path}`)),
  );
  return el("div", { class: "frame" }, bar, el("main", { class: "report" }, await reportOf(path)));
}

export async function reportOf(path) {
  const { files } = await call("GET", "results", { path });
  const report = address("/results/report", { path });
  const download = (text, query) =>
    el("a", { href: address("/results/download", { path, ...query }), download: true }, text);
  return [
    el(
      "p",
      { class: "downloads" },
      download("Download all results"),
      download("Download the report", { file: "report.html" }),
      files.includes("results.xlsx") && download("Download the workbook", { file: "results.xlsx" }),
      el("a", { href: report, target: "_blank", rel: "noopener" }, "Open in a tab, to print"),
    ),
    el("iframe", { src: report, title: "Report", sandbox: "" }),
  ];
}
