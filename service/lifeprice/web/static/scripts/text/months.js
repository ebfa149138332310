// Months as the API writes them, "2025-12", and as a count from year 0.

export function monthNumber(month) {
  const [year, inYear] = month.split("-").map(Number);
  return 12 * year + inYear - 1;
}

export const monthAt = (number) => `${Math.floor(number / 12)}-${String((number % 12) + 1).padStart(2, "0")}`;
