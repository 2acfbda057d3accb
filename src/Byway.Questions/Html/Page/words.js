// Text, numbers and elements. Whatever a user wrote is only ever set as text.

export const byId = (id) => document.getElementById(id);

/** An element with these properties, which holds these elements and texts. */
export function make(tag, properties = {}, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
}

export const makeButton = (onclick, ...children) => make("button", { type: "button", onclick }, ...children);

export const withArrows = (text) => text.replaceAll(" -> ", " → ");

export const withUnit = (name, unit) => (unit ? `${name} (${unit})` : name);

/** True while the panels lie one under another, as on a phone. */
export const isNarrow = () => matchMedia("screen and (max-width: 900px)").matches;

const THREE_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const SHORT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const BY_DECIMALS = [0, 1, 2].map(
    (count) => new Intl.NumberFormat("en", { minimumFractionDigits: count, maximumFractionDigits: count }),
);

/** For a legend or a scale: "0.25", "1,200" or "3.5M". */
export const formatNumber = (value) => (Math.abs(value) >= 1e6 ? SHORT : THREE_DIGITS).format(value);

export const formatCount = BY_DECIMALS[0].format;

/** A format that gives all numbers of a column the same decimals, and shows none as zero that is not. */
export function formatFor(values) {
    const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (largest < 0.1) return THREE_DIGITS.format;
    if (largest >= 1e7) return (value) => (Math.abs(value) >= 1e6 ? SHORT.format : formatCount)(value);
    const decimals = values.every(Number.isInteger) ? 0 : [100, 1].filter((bound) => largest < bound).length;
    const isTiny = (value) => value !== 0 && Math.abs(value) < 10 ** -decimals / 2;
    return (value) => (isTiny(value) ? String(Number(value.toPrecision(1))) : BY_DECIMALS[decimals].format(value));
}
