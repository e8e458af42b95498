export { PRODUCT_VERSION as version } from './kernel/product.js';
