/** Design questions: where detection fails, which value is best, and what matters most. */
package org.saccade.study.design;
