/** The build supplies this from package.json. */
declare const PACKAGE_VERSION: string;

export const PRODUCT_NAME = 'cms-host';
export const PRODUCT_VERSION: string = PACKAGE_VERSION;
