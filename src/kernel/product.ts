/** The build supplies this from package.json. */
declare const PACKAGE_VERSION: string;

export const PRODUCT_NAME = 'cms-host';
/** What IDENTIFY and CP call this system. */
export const NODE_NAME = 'CMSHOST';
export const PRODUCT_VERSION: string = PACKAGE_VERSION;
