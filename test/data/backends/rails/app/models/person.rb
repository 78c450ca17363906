class Person < ActiveRecord::Base
  # Like has_secure_password's, it has no column, so wrap_parameters leaves it out.
  def password=(text)
    self.password_digest = Digest::SHA256.hexdigest(text)
  end
end
