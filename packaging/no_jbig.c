/* Stands in for JBIG-KIT in the bundle. Debian's libtiff links that library, whose licence (GPL) does
   not combine with CLP's. With this one, a TIFF in JBIG compression is refused as unsupported. */

void jbg_dec_init(void) {}
void jbg_dec_free(void) {}
int jbg_newlen(void) { return 1; }
int jbg_dec_in(void) { return 1; }
const char* jbg_strerror(void) { return "JBIG compression is not supported"; }
unsigned long jbg_dec_getsize(void) { return 0; }
unsigned char* jbg_dec_getimage(void) { return 0; }
void jbg_enc_init(void) {}
void jbg_enc_out(void) {}
void jbg_enc_free(void) {}
