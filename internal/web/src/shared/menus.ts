// A menu is a details element of the class menu.

function openMenus(): HTMLDetailsElement[] {
  return [...document.querySelectorAll<HTMLDetailsElement>("details.menu[open]")];
}

/** Has menus close on a click outside them, and on Escape, which then does nothing else. */
export function closeMenusOnLeaving(): void {
  addEventListener("pointerdown", (event) => {
    for (const menu of openMenus()) {
      menu.open = event.composedPath().includes(menu);
    }
  });
  const onKey = (event: KeyboardEvent) => {
    for (const menu of event.key === "Escape" ? openMenus() : []) {
      menu.open = false;
      menu.querySelector("summary")?.focus();
      event.stopImmediatePropagation();
    }
  };
  addEventListener("keydown", onKey, { capture: true });
}
