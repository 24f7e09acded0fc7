// Highlighting for JupyterLab 4 and Notebook 7. It is written as the container that they load, so nothing builds it.
(() => {
  const keywords = new Set(
    (
      "alors and begin break by case catch continue def default do elif else end end_for end_if end_proc end_while " +
      "endfunction et faire ffaire ffonction ffunction fi fonction for fpour from fsi ftantque function global if in " +
      "intersect jusqu_a jusqua jusque local mod not od or ou pour proc repeat repeter répéter retourne return si " +
      "sinon switch tantque then to try union until while xor"
    ).split(" "),
  );

  function token(stream, state) {
    // Inside def, and the blocks written like it, // is a quotient.
    if (stream.sol() && !stream.match(/\s/, false)) state.isPython = !!stream.match(/def\s/, false);
    if (state.inComment || stream.match("/*")) {
      state.inComment = !stream.match(/.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return "comment";
    }
    if (stream.match(state.isPython ? /#.*/ : /(#|\/\/).*/)) return "comment";
    if (stream.match(/"([^"\\]|\\.)*"?/)) return "string";
    if (stream.match(/0[xX][\da-fA-F_]+|0[bo][\d_]+|\d[\d_]*(\.(?!\.)\d*)?([eE][-+]?\d+)?/)) return "number";
    if (stream.match(/[\p{L}_][\p{L}\p{M}\d_]*/u)) {
      const word = stream.current();
      if (keywords.has(word)) return "keyword";
      if (["true", "false", "pi", "inf", "infinity"].includes(word)) return "atom";
      return stream.peek() === "(" ? "propertyName" : "variableName";
    }
    if (stream.match(/:=|\.\.|[-+*/^%=<>!&|$@]/)) return "operator";
    stream.next();
    return null;
  }

  let scope;
  async function shared(name) {
    const versions = Object.values(scope[name]);
    return (await (versions.find((version) => version.loaded) ?? versions[0]).get())();
  }

  async function get() {
    const { IEditorLanguageRegistry } = await shared("@jupyterlab/codemirror");
    const { LanguageSupport, StreamLanguage } = await shared("@codemirror/language");
    const parser = { name: "bezout", token, startState: () => ({}), languageData: { commentTokens: { line: "//" } } };
    const support = new LanguageSupport(StreamLanguage.define(parser));
    const plugin = {
      id: "bezout:language",
      autoStart: true,
      requires: [IEditorLanguageRegistry],
      activate: (_, languages) =>
        languages.addLanguage({ name: "bezout", mime: "text/x-bezout", extensions: ["cas"], support }),
    };
    return () => ({ __esModule: true, default: plugin });
  }

  (window._JUPYTERLAB ??= {}).bezout = { init: (given) => void (scope = given), get };
})();
