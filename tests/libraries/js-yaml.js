// Loads a deployment's configuration, writes it out again, and reports a mistake.
const yaml = require("js-yaml");

const service = (n) => `
  service-${n}:
    <<: *defaults
    image: "registry/app:${n}.0\\t\\u00e9"
    ports: [${8000 + n}, 0x1F${n % 10}, 0o17]
    limits: { cpu: ${n / 8}, memory: ${n}e3, ceiling: .inf }
    enabled: ${n % 2 === 0}
    since: 2021-03-${10 + (n % 18)}T12:30:00.25+02:00
    command: |
      run --id ${n}
        --verbose
    note: >-
      A folded note that is long enough for the writer to have to fold it again when it writes
      service ${n} back, naïve café and 😀 included.`;

const source = `
defaults: &defaults
  replicas: 2
  owner: ~
  key: !!binary SGVsbG8sIHdvcmxk
  zones: !!set { a, b }
services:${Array.from({ length: 60 }, (_, n) => service(n)).join("")}
`;

function failure(text) {
  try {
    return yaml.load(text, { filename: "broken.yml" });
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

module.exports = function () {
  const config = yaml.load(source);
  const written = yaml.dump(config, { sortKeys: true, lineWidth: 70 });
  return [
    written,
    JSON.stringify(yaml.load(written).services["service-7"]),
    JSON.stringify(yaml.loadAll("--- 1\n--- [a, 'b''c']\n...\n--- {? x : y}")),
    yaml.dump(config.services["service-3"], { flowLevel: 1, styles: { "!!int": "hexadecimal" } }),
    failure("a: 1\nb:\n  - c\n d: 2\n"),
    failure("a: 1\na: 2\n"),
  ].join("\n");
};
