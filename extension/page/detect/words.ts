/**
 * What pages call things. Each line is part of a regular expression. It is matched against text in lower case,
 * without accents, in which `camelCase`, digits and punctuation have become single spaces.
 */
export const WORDS = {
  // What an input holds.
  user:
    'user|usr|log ?[io]n|account|acct|member|nick|pseudo|uname|\\bu?id\\b|ident|customer|client|kunde|benutzer|' +
    'usuari|utilisat|utente|utiliz|bruker|bruger|anvandar|kayttaj|tunnus|ytkownik|uzivatel|felhaszn|kullanic|' +
    'korisni|pengguna|tai khoan|логин|логін|пользоват|користув|потребител|χρηστ|用户|用戶|帐号|账号|帳號|账户|' +
    'ユーザ|アカウント|아이디|مستخدم|کاربر|משתמש|ผู้ใช้',
  email: 'mail|correo|courriel|e ?post|sahkopost|почт|пошт|邮箱|郵箱|郵件|邮件|メール|이메일|بريد|ایمیل|דוא|อีเมล',
  phone: 'phone|mobil|\\btel\\b|telef|celular|телефон|手机|手機|電話',
  password:
    'pass ?(w|phrase|code|ord)|pass\\b|pwd|\\bpw\\b|pss?w|kennwort|de passe|\\bmdp|contrasen|clave|senha|' +
    'wachtwoord|losenord|adgangskode|salasana|has[lł]o|heslo|jelszo|parol|sifre|lozink|sandi|mat khau|парол|' +
    '密码|密碼|パスワード|비밀번호|مرور|رمز عبور|סיסמ|รหัสผ่าน',
  pin: '\\bpin|pin\\b',
  otp:
    'otp|\\b(2|m|t) ?fa\\b|(one ?time|einmal) ?\\w*|(two|2|second|multi) ?(factor|step)|authenticator|zwei faktor|' +
    '(verif|auth|bestatigungs)\\w* ?(code|token)|cod\\w+ (de |di |d )?(verif|aut)|6 digit|six digit|' +
    'одноразов|код подтвержд|动态|ワンタイム|認証コード|確認コード|인증',
  code: 'code|codi[gc]|\\bkod|token|digit|код|验证码|驗證碼|コード',
  /** Codes and other values that no entry holds. */
  other:
    'captcha|kaptcha|zip|postal|post ?code|\\bplz|\\bcep\\b|coupon|cupo[nm]|promo|voucher|discount|gift|gutschein|' +
    'rabat|referr|invit|\\bcv[vc]|\\bcsc|serial|qty|quantit|price|amount|tracking|(area|country|sort|bar) ?code|' +
    'pocztow|(the|from) (image|picture)|капч|картинк|промо|купон|индекс|优惠|郵便',
  search:
    'search|query|keyword|^[qs]( |$)|such(e|b)|recherch|busca|busqueda|pesquis|cerca|zoek|szuka|hled|\\bso[kø]\\b|' +
    'kereses|\\bara(ma)?\\b|поиск|найти|пошук|αναζητ|搜索|搜尋|検索|검색|بحث|جستجو',
  personal:
    '(first|last|full|given|family|sur|real|\\b[fl]) ?name|birth|\\bdob\\b|street|\\bcity|vorname|nachname|prenom|' +
    'apellido|cognome|sobrenome|naam\\b(?<=(voor|achter)naam)|nazwisko|prijmeni|soyad|фамили|姓名|氏名',
  organisation: 'company|domain|tenant|organi[sz]|firm|empresa|server|database',
  hint: 'hint|question|answer|frage|pregunta|вопрос',
  repeat:
    'confirm|conf\\b|conferm|repe[at]|ripeti|re ?(type|enter|pass)|again|verify|wiederhol|bestatig|herhaal|' +
    'bevestig|powtorz|potwierd|znovu|tekrar|повтор|подтвер|确认|確認|확인',
  new: '\\bnew|choose|create|\\bneu|nouveau|nuev[ao]|nuov[ao]|\\bnov[aeoy]\\b|nieuw|\\bnowe|yeni|нов|придума|新',
  current: 'current|\\bold|existing|aktuel|\\balte|actu[ae]l|ancien|attual|atual|huidig|текущ|стар|当前|原密|現在',

  // What a form is for.
  signIn:
    'log ?g?(a )?[io]nn?(?!g)|sign ?(in|on)|\\bauth(?!or\\b)|session|returning|registered|already|anmeld|einlog|' +
    'connexion|connecte|identifi(ez|er|cati|cac|que)|deja|sesion|sessao|entra|ingres|acced|acces+(o|ar)|inlog|' +
    'aanmeld|kirjaud|z?alogu|logowan|prihlas|belep|bejelent|giris|oturum|autentific|prijav|prisijung|masuk|' +
    'ang nhap|войти|вход|авториз|увійти|вхід|влез|συνδεσ|εισοδ|登录|登入|登陆|登錄|ログイン|サインイン|로그인|' +
    'دخول|ورود|התחבר|כניסה|เข้าสู่ระบบ',
  signUp:
    'regist(?!ered|rierte|r(ad[oa]|at[oa])s?\\b|ry)|\\breg\\b|sign ?up|join|enrol|creat|get started|' +
    'new (customer|user|account|member|client)|neukund|neuer? (kunde|anmeld)|erstell|eroffn|inscri|iscri|cree[rz]|' +
    'nouveau c|\\bcrear?\\b|nuevo (c|u)|cadastr|criar|aanmaken|skapa|opp?rett?|rekister|rejestr|załoz|regisztr|' +
    'uye ol|kay(it|dol)|daftar|ang ky|регистр(?!ированн)|реєстр|созда|εγγραφ|注册|註冊|登録|가입|ثبت|إنشاء|הרשמ|สมัคร',
  recover:
    'forg[oe]t|lost|reset|recover|remind|retriev|vergess|zuruckset|oubli|perdu|reinitial|olvid|recuper|restablec|' +
    'esquec|dimentic|smarrit|vergeten|glomt|glemt|unoh|zapom[ne](?!nij mnie)|przypom|pamietam|pamietasz|elfelejt|' +
    'unuttu|uitat|lupa|quen mat|забы|забу|забрав|восстанов|напомн|ξεχασ|忘|找回|찾기|نسيت|فراموش|שכח|ลืม',
  newsletter:
    'news ?l|subscri|mailing|mailchimp|\\bmce\\b|abonn|boletin|suscri|nieuwsbrief|nyhe[td]s|bulten|hirlevel|' +
    'odber|zapisz|рассылк|подпис|підпис|订阅|訂閱|購読|メルマガ|구독',
  /** Forms that ask for an address and are no login. */
  message: 'contact|kontakt|comment|feedback|message|friend|notify|alert|guest|\\border|resend|отзыв|сообщени',
  remember:
    'remember|keep me|stay (sign|log)|auto ?log|persist|bleiben|merken|souvenir|rester|recordar|recuerd|ricorda|' +
    'lembr|onthoud|zapamiet|hatirla|запомн|记住|記住|保持|유지',
  terms: 'terms|agree|accept|agb|condi[tcz]|regulamin|соглас|同意',
  next:
    'next|continu|submit|proceed|\\b(go|ok|enter)\\b|verif|confirm|weiter|suivant|valider|siguiente|enviar|avanti|' +
    'proximo|volgende|dalej|devam|далее|продолж|下一步|次へ|다음',
  /** Buttons that do not submit their form. */
  aside:
    'show|hide|toggle|reveal|visib|\\beye|cancel|close|clear|\\bback\\b|help|refresh|passkey|\\bsso\\b|resend|' +
    'facebook|google|apple|twitter|github|microsoft|linked ?in|paypal|anzeigen|abbrechen|affich|annul|mostra|показ',
} as const;

export type Concept = keyof typeof WORDS;
