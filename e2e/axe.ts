import AxeBuilder from '@axe-core/playwright';

/** What axe finds in a part of the page. Loading it costs more than a check, so a page loads it once. */
export async function violationsIn(page, part, rules = {}) {
  const isLoaded = await page.evaluate(() => 'axe' in window);
  const { violations } = await new AxeBuilder({ page, axeSource: isLoaded ? 'void 0' : undefined })
    .setLegacyMode()
    .options({ resultTypes: ['violations'], rules })
    .include(part)
    .analyze();
  return violations;
}
