import { type APIRequestContext, expect, type Page, request } from '@playwright/test';
import { PASSWORD } from './skelp';

export const emailOf = (role: string) => `${role}@mill.example`;

export async function createAdmin(page: Page, setupLink = '') {
  await page.goto(setupLink);
  await page.getByLabel('Name').fill('Mill admin');
  await page.getByLabel('Email').fill(emailOf('admin'));
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await page.getByLabel('Repeat the password').fill(PASSWORD);
  await page.getByRole('button', { name: 'Create and sign in' }).click();
  await page.waitForURL('**/orders');
}

export async function addUser(page: Page, role: string, email = emailOf(role)) {
  await page.getByRole('link', { name: 'Users' }).click();
  await page.getByRole('button', { name: 'Add user' }).click();
  await page.getByLabel('Name').fill(`Mill ${email.split('@')[0]}`);
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Role').selectOption(role);
  await page.getByLabel('Password').fill(PASSWORD);
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('cell', { name: email })).toBeVisible();
}

export async function signIn(page: Page, url: string, role: string, password = PASSWORD) {
  await page.goto(`${url}/sign-in`);
  await page.getByLabel('Email').fill(emailOf(role));
  await page.getByLabel('Password').fill(password);
  await page.getByRole('button', { name: 'Sign in' }).click();
}

/** A client of the REST API, signed in unless it is a stranger. */
export async function apiAs(url: string, role: string): Promise<APIRequestContext> {
  const api = await request.newContext({ baseURL: url });
  if (role !== 'stranger')
    await expect(
      await api.post('/api/auth/sign-in/email', { data: { email: emailOf(role), password: PASSWORD } }),
    ).toBeOK();
  return api;
}
