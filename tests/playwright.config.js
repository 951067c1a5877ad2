import { defineConfig } from "@playwright/test";
import { launchOptions } from "./launch.js";

export default defineConfig({
  outputDir: "test-results",
  testMatch: "*.spec.js",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: "dot",
  use: { baseURL: process.env.FOREWARN_URL, viewport: { width: 1360, height: 820 }, launchOptions },
});
