// Numbers are written by the rules of units/display.py.
const settled = (value) => Number(value.toExponential(11)) * (1 + 1e-14);
const trimmed = (text) => (text.includes(".") ? text.replace(/\.?0+$/, "") : text);

function number(value, plain) {
  if (!Number.isFinite(value)) return "infinite";
  if (value === 0) return "0";
  value = settled(value);
  const [mantissa, magnitude] = value.toExponential(3).split("e").map(Number);
  if (magnitude >= -3 && Math.abs(value) < 999999.5) return trimmed(value.toFixed(Math.max(3 - magnitude, 0)));
  const ahead = ((magnitude % 3) + 3) % 3;
  const raised = [...String(magnitude - ahead)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit] ?? "⁻").join("");
  return trimmed((mantissa * 10 ** ahead).toFixed(3 - ahead)) + (plain ? `e${magnitude - ahead}` : `×10${raised}`);
}

function ratio(value, limit = 1) {
  if (value >= 1000) return number(value, true);
  value = settled(value);
  const above = value > limit && [3, 4, 5, 6, 7, 8].find((decimals) => value.toFixed(decimals) > limit + 1e-9);
  return value.toFixed(above || 3);
}
