'use strict';
// All text from the project goes into the page as text nodes, never as markup.
const LEVELS = ['certain', 'likely', 'possible', 'safe'];
const PAGE = 100;
const byId = id => document.getElementById(id);
const report = JSON.parse(byId('data').textContent);
const findings = report.findings.map((finding, i) => ({
  ...finding,
  excerpt: report.excerpts[i],
  haystack: `${finding.path}\n${finding.code}\n${finding.reason}\n${finding.origin ?? ''}`.toLowerCase(),
}));
let folder = '';
let origin = '';
let matching = [];

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

function button(className, onClick, ...children) {
  const node = element('button', className, ...children);
  node.type = 'button';
  node.addEventListener('click', onClick);
  return node;
}

const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

function fixKind(finding) {
  return finding.fixable ? (finding.changesBehaviour ? 'changes yes' : 'yes') : finding.level === 'safe' ? '' : 'no';
}

function filter() {
  const levels = [...byId('levels').querySelectorAll(':checked')].map(box => box.value);
  const [recipe, fix, words] = ['recipe', 'fixable', 'search'].map(id => byId(id).value.toLowerCase());
  return findings.filter(finding => levels.includes(finding.level)
    && (folder === '' || finding.path === folder || (folder.endsWith('/') && finding.path.startsWith(folder)))
    && (origin === '' || finding.origin === origin)
    && (recipe === '' || finding.recipe === recipe)
    && fixKind(finding).includes(fix)
    && finding.haystack.includes(words));
}

/** The folder or file below the given folder that a path lies in. */
function entryOf(path, parent) {
  const slash = path.indexOf('/', parent.length);
  return slash < 0 ? path : path.slice(0, slash + 1);
}

function chart(id, keyOf, labelOf, choose) {
  const groups = new Map();
  for (const finding of matching) {
    const key = keyOf(finding);
    if (key === undefined) continue;
    const group = groups.get(key) ?? {key, total: 0};
    group.total++;
    group[finding.level] = (group[finding.level] ?? 0) + 1;
    groups.set(key, group);
  }
  const rows = [...groups.values()].sort((a, b) => b.total - a.total).slice(0, PAGE);
  byId(id).replaceChildren(...rows.map(group => {
    const levels = LEVELS.filter(level => group[level]);
    const bar = element('span', 'bar', ...levels.map(level => {
      const part = element('span', level);
      part.style.width = `${100 * group[level] / rows[0].total}%`;
      return part;
    }));
    const row = button('row', () => { choose(group.key); update(); },
      element('span', '', labelOf(group.key)), bar, element('span', '', group.total.toLocaleString('en')));
    row.title = `${group.key}: ${levels.map(level => `${group[level]} ${level}`).join(', ')}`;
    return row;
  }), ...groups.size > PAGE ? [element('p', 'muted', `and ${groups.size - PAGE} smaller ones`)] : []);
}

function drawFolders() {
  // Folders that everything lies in say nothing, so the chart starts below them.
  let parent = folder.slice(0, folder.lastIndexOf('/') + 1);
  while (matching.length > 0) {
    const entry = entryOf(matching[0].path, parent);
    if (!entry.endsWith('/') || !matching.every(finding => finding.path.startsWith(entry))) break;
    parent = entry;
  }
  chart('folders', finding => entryOf(finding.path, parent), key => key.slice(parent.length), key => { folder = key; });
  const steps = (folder.length > parent.length ? folder : parent).match(/[^/]+\/?/g) ?? [];
  byId('crumbs').replaceChildren(...steps.length === 0 ? [] : ['all/', ...steps].map((step, depth) =>
    button('', () => { folder = steps.slice(0, depth).join(''); update(); }, step)));
}

function card(finding) {
  const [before, marked, after] = finding.excerpt;
  const node = element('article', finding.level,
    element('h3', '', element('strong', '', `${finding.path}:${finding.line}:${finding.column}`),
      element('span', 'level', finding.level), element('span', 'muted', finding.recipe)),
    element('pre', '', finding.fixable ? '- ' : '', before.trimStart(), element('mark', '', marked), after));
  if (finding.fixable) {
    const whole = marked === finding.code && !finding.fix.endsWith(' before the statement');
    node.append(element('pre', 'fix', '+ ', whole ? before.trimStart() + finding.fix + after : finding.fix));
  }
  node.append(element('p', '', finding.reason));
  if (finding.way?.length > 1) {
    node.append(element('ol', 'muted', ...finding.way.map(step => element('li', '', element('code', '', `${step.path}:${step.line}`), ` ${step.text}`))));
  }
  node.append(element('p', 'muted', finding.message));
  if (finding.behaviourChange) node.append(element('p', 'caution', `Changes behaviour: ${finding.behaviourChange}`));
  if (finding.notFixableBecause) node.append(element('p', 'caution', `Not fixable: ${finding.notFixableBecause}`));
  return node;
}

function showMore() {
  const list = byId('findings');
  list.append(...matching.slice(list.children.length, list.children.length + PAGE).map(card));
  byId('more').hidden = list.children.length === matching.length;
}

function update() {
  matching = filter();
  drawFolders();
  chart('recipes', finding => finding.recipe, key => key, key => { byId('recipe').value = key; });
  chart('origins', finding => finding.origin, key => key, key => { origin = origin === key ? '' : key; });
  byId('origins').parentNode.hidden = byId('origins').children.length === 0;
  byId('count').textContent = `${count(matching.length, 'finding')} in ${count(new Set(matching.map(finding => finding.path)).size, 'file')}`;
  byId('findings').replaceChildren();
  showMore();
}

function start() {
  const unlisted = Object.entries(report.unlisted).filter(([, number]) => number > 0);
  byId('totals').textContent = `${count(report.files, 'file')} checked.`
    + (unlisted.length ? ` Not listed here: ${unlisted.map(([kind, number]) => `${number.toLocaleString('en')} ${kind}`).join(', ')}.` : '');
  const notices = [...report.errors, ...report.warnings];
  byId('notices').hidden = notices.length === 0;
  byId('notices').firstChild.textContent = `${count(report.errors.length, 'error')}, ${count(report.warnings.length, 'warning')}`;
  notices.forEach(notice => byId('notices').lastChild.append(element('li', '', `${notice.path}:${notice.line}: ${notice.message}`)));
  for (const level of LEVELS) {
    const number = findings.filter(finding => finding.level === level).length;
    const box = Object.assign(document.createElement('input'), {type: 'checkbox', value: level, defaultChecked: true});
    if (number > 0) byId('levels').append(element('label', `level ${level}`, box, ` ${level} (${number.toLocaleString('en')})`));
  }
  [...new Set(findings.map(finding => finding.recipe))].sort().forEach(recipe => byId('recipe').append(new Option(recipe)));
  byId('filters').addEventListener('input', update);
  byId('filters').addEventListener('submit', event => event.preventDefault());
  byId('filters').addEventListener('reset', () => setTimeout(() => { folder = origin = ''; update(); }));
  byId('more').addEventListener('click', showMore);
  update();
}

start();
